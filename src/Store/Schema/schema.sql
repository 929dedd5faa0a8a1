CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "MigrationId" TEXT NOT NULL CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY,
    "ProductVersion" TEXT NOT NULL
);

CREATE TABLE "blobs" (
    "hash" TEXT NOT NULL CONSTRAINT "PK_blobs" PRIMARY KEY,
    "bytes" BLOB NOT NULL
);

CREATE TABLE "campaigns" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_campaigns" PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "study_hash" TEXT NOT NULL,
    "engine_version" TEXT NOT NULL,
    "has_capacity_credit" INTEGER NOT NULL,
    "study_warnings" TEXT NOT NULL,
    "case_warnings" TEXT NULL,
    "created_at" TEXT NOT NULL,
    "finished_at" TEXT NULL,
    "cases_done" INTEGER NOT NULL,
    "cases_total" INTEGER NOT NULL,
    "cases_reused" INTEGER NOT NULL,
    "cases_failed" INTEGER NOT NULL,
    "jobs_done" INTEGER NOT NULL,
    "jobs_total" INTEGER NOT NULL,
    "fraction" REAL NOT NULL,
    "estimated_seconds" REAL NOT NULL,
    "priority" INTEGER NOT NULL,
    "starts_at" TEXT NULL,
    "cron" TEXT NULL,
    "daily_window" TEXT NULL,
    "time_zone" TEXT NULL,
    "error" TEXT NULL
);

CREATE TABLE "outcomes" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_outcomes" PRIMARY KEY AUTOINCREMENT,
    "hash" BLOB NOT NULL,
    "campaign_id" INTEGER NOT NULL,
    "method" TEXT NOT NULL,
    "areas" TEXT NULL,
    "ties" TEXT NULL,
    "warnings" TEXT NULL,
    "coverage" REAL NULL,
    "delta_eue_mwh" REAL NULL,
    "delta_eue_mwh_se" REAL NULL,
    "delta_lole_h" REAL NULL,
    "delta_lole_h_se" REAL NULL,
    "duration_h" REAL NULL,
    "eir" REAL NULL,
    "energy_per_event_mwh" REAL NULL,
    "eue_cvar95_mwh" REAL NULL,
    "eue_mwh" REAL NULL,
    "eue_mwh_se" REAL NULL,
    "eue_mwh_upper" REAL NULL,
    "eue_p95_mwh" REAL NULL,
    "hours" REAL NULL,
    "installed_mw" REAL NULL,
    "load_energy_mwh" REAL NULL,
    "load_per_event_mw" REAL NULL,
    "lole_d" REAL NULL,
    "lole_d_se" REAL NULL,
    "lole_d_upper" REAL NULL,
    "lole_h" REAL NULL,
    "lole_h_se" REAL NULL,
    "lole_h_upper" REAL NULL,
    "lolf" REAL NULL,
    "lolf_se" REAL NULL,
    "lolp" REAL NULL,
    "loss_days" REAL NULL,
    "loss_days_se" REAL NULL,
    "neue_ppm" REAL NULL,
    "peak_mw" REAL NULL,
    "states" INTEGER NULL,
    "step_mw" REAL NULL,
    "years" INTEGER NULL
);

CREATE TABLE "campaign_blobs" (
    "campaign_id" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    CONSTRAINT "PK_campaign_blobs" PRIMARY KEY ("campaign_id", "hash"),
    CONSTRAINT "FK_campaign_blobs_blobs_hash" FOREIGN KEY ("hash") REFERENCES "blobs" ("hash") ON DELETE RESTRICT,
    CONSTRAINT "FK_campaign_blobs_campaigns_campaign_id" FOREIGN KEY ("campaign_id") REFERENCES "campaigns" ("id") ON DELETE CASCADE
);

CREATE TABLE "jobs" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_jobs" PRIMARY KEY AUTOINCREMENT,
    "campaign_id" INTEGER NOT NULL,
    "key" BLOB NOT NULL,
    "failures" INTEGER NOT NULL,
    "deaths" INTEGER NOT NULL,
    CONSTRAINT "FK_jobs_campaigns_campaign_id" FOREIGN KEY ("campaign_id") REFERENCES "campaigns" ("id") ON DELETE CASCADE
);

CREATE TABLE "parts" (
    "hash" BLOB NOT NULL,
    "number" INTEGER NOT NULL,
    "campaign_id" INTEGER NOT NULL,
    "bytes" BLOB NOT NULL,
    CONSTRAINT "PK_parts" PRIMARY KEY ("hash", "number"),
    CONSTRAINT "FK_parts_campaigns_campaign_id" FOREIGN KEY ("campaign_id") REFERENCES "campaigns" ("id") ON DELETE CASCADE
);

CREATE TABLE "cases" (
    "campaign_id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "scenario" TEXT NOT NULL,
    "parameters" TEXT NOT NULL,
    "outcome_id" INTEGER NULL,
    "method" TEXT NULL,
    "delta_lole_h" REAL NULL,
    "delta_eue_mwh" REAL NULL,
    "added" TEXT NULL,
    "added_mw" REAL NULL,
    "cost" REAL NULL,
    "meets_target" INTEGER NULL,
    "best" INTEGER NULL,
    "elcc_mw" REAL NULL,
    "efc_mw" REAL NULL,
    "error" TEXT NULL,
    CONSTRAINT "PK_cases" PRIMARY KEY ("campaign_id", "number"),
    CONSTRAINT "FK_cases_campaigns_campaign_id" FOREIGN KEY ("campaign_id") REFERENCES "campaigns" ("id") ON DELETE CASCADE,
    CONSTRAINT "FK_cases_outcomes_outcome_id" FOREIGN KEY ("outcome_id") REFERENCES "outcomes" ("id") ON DELETE RESTRICT
);

CREATE TABLE "details" (
    "outcome_id" INTEGER NOT NULL CONSTRAINT "PK_details" PRIMARY KEY,
    "json" TEXT NOT NULL,
    CONSTRAINT "FK_details_outcomes_outcome_id" FOREIGN KEY ("outcome_id") REFERENCES "outcomes" ("id") ON DELETE CASCADE
);

CREATE INDEX "IX_campaign_blobs_hash" ON "campaign_blobs" ("hash");

CREATE INDEX "IX_cases_outcome_id" ON "cases" ("outcome_id");

CREATE UNIQUE INDEX "IX_jobs_campaign_id_key" ON "jobs" ("campaign_id", "key");

CREATE UNIQUE INDEX "IX_outcomes_hash" ON "outcomes" ("hash");

CREATE INDEX "IX_parts_campaign_id" ON "parts" ("campaign_id");

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261220024214_Initial', '10.0.15');

ALTER TABLE "outcomes" ADD "approximate" INTEGER NULL;

ALTER TABLE "outcomes" ADD "delta_lole_d_se" REAL NULL;

ALTER TABLE "outcomes" ADD "delta_loss_days_se" REAL NULL;

ALTER TABLE "outcomes" ADD "loss_years" INTEGER NULL;

ALTER TABLE "cases" ADD "base_approximate" INTEGER NULL;

ALTER TABLE "cases" ADD "efc_mw_se" REAL NULL;

ALTER TABLE "cases" ADD "elcc_mw_se" REAL NULL;

UPDATE outcomes SET approximate = 1
WHERE id IN (SELECT outcome_id FROM details WHERE json_type(json, '$.energy_limits') IS NOT NULL);

UPDATE cases SET base_approximate = 1
WHERE scenario <> 'base'
    AND (campaign_id, parameters, coalesce(added, '')) IN (
        SELECT c.campaign_id, c.parameters, coalesce(c.added, '')
        FROM cases c JOIN outcomes o ON o.id = c.outcome_id
        WHERE c.scenario = 'base' AND o.approximate)
    AND (SELECT delta_lole_h IS NULL FROM outcomes WHERE id = cases.outcome_id);

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261220072129_MarkEstimates', '10.0.15');

ALTER TABLE "outcomes" ADD "timing" TEXT NULL;

UPDATE outcomes SET timing = 'continuous' WHERE method = 'monte-carlo';

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224170516_RecordTiming', '10.0.15');

ALTER TABLE "cases" ADD "calibrated_mw" REAL NULL;

ALTER TABLE "cases" ADD "calibrated_mw_se" REAL NULL;

ALTER TABLE "cases" ADD "efc_share" REAL NULL;

ALTER TABLE "cases" ADD "elcc_share" REAL NULL;

ALTER TABLE "cases" ADD "nameplate_change_mw" REAL NULL;

ALTER TABLE "cases" ADD "reserve_margin" REAL NULL;

ALTER TABLE "cases" ADD "total_cost" REAL NULL;

ALTER TABLE "cases" ADD "total_cost_se" REAL NULL;

ALTER TABLE "campaigns" ADD "source_files" TEXT NULL;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224210519_AnswerQuestions', '10.0.15');

