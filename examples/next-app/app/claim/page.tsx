import { Query } from "./claim";
import { ClaimForm } from "./form";

type SearchParams = Promise<Record<string, string | string[] | undefined>>;

export default async function Page({ searchParams }: { searchParams: SearchParams }) {
  const query = Query.tryFromForm(await searchParams);
  return query.ok === false ? <p>{query.error.message}</p> : <ClaimForm query={query.value} />;
}
