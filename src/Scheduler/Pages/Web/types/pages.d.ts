/** A stay on one page. Whatever that page started stops once the visit is no longer current. */
interface Visit {
  isCurrent: boolean;
}

/** Makes a page's content from the parts of its address. */
type Page = (visit: Visit, ...parts: string[]) => Promise<Child>;

/** Loads and shows a watched document at once, without waiting for the next poll. */
type Refresh = () => Promise<void>;

/** A page that is one live table. */
interface List<Row> {
  title: string;
  subtitle: string;
  load(): Promise<Listing<Row>>;
  columns: ListColumn<Row>[];
  /** What to say while there are no rows, and the command that would add one. */
  empty: { words: string; command: string };
  note?(rows: Row[]): string;
}

interface ListColumn<Row> {
  heading: string;
  /** The class of its cells; by default "text". */
  kind?: "text short" | "number" | "actions";
  cell(row: Row, refresh: Refresh): Child;
}

/** How far a campaign had come at one moment. */
interface ProgressSample {
  timeMs: number;
  fraction: number;
}
