// The report document as JSON. The records in src/Contracts/Reports say what each key means, and DocumentTypeTests
// holds these types to them.

interface ReportDocument {
  title: string;
  subtitle: string;
  answer: string[];
  cautions: string[];
  sections: Section[];
}

interface Section {
  title: string;
  lead?: string;
  facts: Fact[];
  views: ChartView[];
  table?: Grid;
  notes: string[];
}

interface Fact {
  label: string;
  value: string;
  unit: string;
}

interface Grid {
  columns: GridColumn[];
  marked: number[];
  total?: number;
}

interface GridColumn {
  heading: string;
  cells: string[];
  is_text: boolean;
  spare: number;
  key?: string;
}

interface ChartView {
  label: string;
  charts: Chart[];
}

interface Chart {
  x: ChartAxis;
  y: ChartAxis;
  series: ChartSeries[];
  rule?: ChartRule;
  shade?: string;
}

interface ChartAxis {
  title: string;
  is_log: boolean;
  names?: string[];
  is_whole: boolean;
  is_years?: boolean;
  most?: number;
}

interface ChartRule {
  value: number;
  label: string;
}

interface ChartSeries {
  name: string;
  style: SeriesStyle;
  marks: Mark[];
}

type SeriesStyle = "Line" | "Dots" | "Faint" | "Winner" | "Bars" | "Spans" | "Cells";

interface Mark {
  x: number;
  y: number;
  tip: string;
  low?: number;
  high?: number;
}
