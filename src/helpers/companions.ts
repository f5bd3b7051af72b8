/** Lets the code of another file call the function behind a companion's member. */
export function withInner<Member extends object>(member: Member, inner: unknown): Member {
  return Object.defineProperty(member, "inner", { value: inner });
}
