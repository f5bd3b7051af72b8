export const JSON_MESSAGES = {};
