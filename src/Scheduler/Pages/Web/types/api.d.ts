// The API's documents as JSON. The records in src/Contracts/Api say what each key means, and DocumentTypeTests holds
// these types to them.

type CampaignStatus = "scheduled" | "queued" | "running" | "paused" | "completed" | "failed" | "cancelled";

interface CampaignState {
  campaign: number;
  name: string;
  status: CampaignStatus;
  warnings: string[];
  jobs_done: number;
  jobs_total: number;
  jobs_running: number;
  cases_done: number;
  cases_total: number;
  cases_reused: number;
  cases_failed: number;
  fraction: number;
  reason: string | null;
  priority: number;
  starts_at: string | null;
  cron: string | null;
  window: string | null;
  time_zone: string | null;
  created_at: string | null;
  finished_at: string | null;
}

interface WorkerState {
  name: string;
  version: string;
  is_usable: boolean;
  threads: number;
  busy: number;
}

interface Listing<Row> {
  rows: Row[];
}

interface ApiProblem {
  title?: string | null;
  detail?: string | null;
  errors?: string[] | null;
}
