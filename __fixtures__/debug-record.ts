import { Debug, derive } from "derive.macro";

interface Login {
  user: string;
  /** @debug(skip) */
  password: string;
}

interface Session {
  login: Login;
  roles: string[];
  expires?: number;
}

export const { debug } = derive(Debug).for<Session>();
