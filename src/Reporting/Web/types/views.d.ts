/** What an element can be given to hold. Lists are flattened, and false, null and "" are left out. */
type Child = Node | string | false | null | undefined | Child[];

/** A function listens to the event of that name. True is an attribute with no value; false and null are none. */
type Attributes = Record<string, string | number | boolean | null | undefined | ((event: Event) => void)>;

/** Gives the address of a case from its number. */
type CaseLink = (caseNumber: string) => string;

/** How one series of a chart is drawn. */
interface Pen {
  colour: string;
  symbol: string;
  isDashed: boolean;
  /** How far the series stands aside from the others in its named row or column. */
  shiftPx: number;
  isSideways: boolean;
  /** The least value that the Y axis can show. */
  floor: number;
}

/** The ECharts options of an axis that can serve as either X or Y. */
type AxisOption = echarts.XAXisComponentOption & echarts.YAXisComponentOption;

/** The order of a table's rows, and the way to change it. */
interface Sorting {
  key: string | null;
  isDescending: boolean;
  sortBy(key: string): void;
}

/** The cases that a reader asks to see. */
interface CaseSelection {
  filter: string;
  key: string | null;
  isDescending: boolean;
  skip: number;
}

/** One page of the selected cases. */
interface CasePage {
  grid: Grid;
  /** The grid's rows that are on this page; by default all. */
  rows?: number[];
  /** How many cases pass the filter, on all pages. */
  total: number;
  note?: string;
}

/** Where a `CaseBrowser` gets its cases, and how its filter is explained. */
interface CaseSource {
  load(selection: CaseSelection): CasePage | Promise<CasePage>;
  filterLabel: string;
  filterExample: string;
  linkTo?: CaseLink;
}
