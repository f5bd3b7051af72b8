export const WARNING_MESSAGES = {};
