import { withDerive } from "derive.macro/next";

export default withDerive({ reactStrictMode: true });
