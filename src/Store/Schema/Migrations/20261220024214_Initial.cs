using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GenBatch.Store.Schema.Migrations
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "blobs",
                columns: table => new
                {
                    hash = table.Column<string>(type: "TEXT", nullable: false),
                    bytes = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_blobs", x => x.hash);
                });

            migrationBuilder.CreateTable(
                name: "campaigns",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    owner = table.Column<string>(type: "TEXT", nullable: false),
                    study_hash = table.Column<string>(type: "TEXT", nullable: false),
                    engine_version = table.Column<string>(type: "TEXT", nullable: false),
                    has_capacity_credit = table.Column<bool>(type: "INTEGER", nullable: false),
                    study_warnings = table.Column<string>(type: "TEXT", nullable: false),
                    case_warnings = table.Column<string>(type: "TEXT", nullable: true),
                    created_at = table.Column<string>(type: "TEXT", nullable: false),
                    finished_at = table.Column<string>(type: "TEXT", nullable: true),
                    cases_done = table.Column<long>(type: "INTEGER", nullable: false),
                    cases_total = table.Column<long>(type: "INTEGER", nullable: false),
                    cases_reused = table.Column<long>(type: "INTEGER", nullable: false),
                    cases_failed = table.Column<long>(type: "INTEGER", nullable: false),
                    jobs_done = table.Column<long>(type: "INTEGER", nullable: false),
                    jobs_total = table.Column<long>(type: "INTEGER", nullable: false),
                    fraction = table.Column<double>(type: "REAL", nullable: false),
                    estimated_seconds = table.Column<double>(type: "REAL", nullable: false),
                    priority = table.Column<int>(type: "INTEGER", nullable: false),
                    starts_at = table.Column<string>(type: "TEXT", nullable: true),
                    cron = table.Column<string>(type: "TEXT", nullable: true),
                    daily_window = table.Column<string>(type: "TEXT", nullable: true),
                    time_zone = table.Column<string>(type: "TEXT", nullable: true),
                    error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_campaigns", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "outcomes",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    hash = table.Column<byte[]>(type: "BLOB", nullable: false),
                    campaign_id = table.Column<long>(type: "INTEGER", nullable: false),
                    method = table.Column<string>(type: "TEXT", nullable: false),
                    areas = table.Column<string>(type: "TEXT", nullable: true),
                    ties = table.Column<string>(type: "TEXT", nullable: true),
                    warnings = table.Column<string>(type: "TEXT", nullable: true),
                    coverage = table.Column<double>(type: "REAL", nullable: true),
                    delta_eue_mwh = table.Column<double>(type: "REAL", nullable: true),
                    delta_eue_mwh_se = table.Column<double>(type: "REAL", nullable: true),
                    delta_lole_h = table.Column<double>(type: "REAL", nullable: true),
                    delta_lole_h_se = table.Column<double>(type: "REAL", nullable: true),
                    duration_h = table.Column<double>(type: "REAL", nullable: true),
                    eir = table.Column<double>(type: "REAL", nullable: true),
                    energy_per_event_mwh = table.Column<double>(type: "REAL", nullable: true),
                    eue_cvar95_mwh = table.Column<double>(type: "REAL", nullable: true),
                    eue_mwh = table.Column<double>(type: "REAL", nullable: true),
                    eue_mwh_se = table.Column<double>(type: "REAL", nullable: true),
                    eue_mwh_upper = table.Column<double>(type: "REAL", nullable: true),
                    eue_p95_mwh = table.Column<double>(type: "REAL", nullable: true),
                    hours = table.Column<double>(type: "REAL", nullable: true),
                    installed_mw = table.Column<double>(type: "REAL", nullable: true),
                    load_energy_mwh = table.Column<double>(type: "REAL", nullable: true),
                    load_per_event_mw = table.Column<double>(type: "REAL", nullable: true),
                    lole_d = table.Column<double>(type: "REAL", nullable: true),
                    lole_d_se = table.Column<double>(type: "REAL", nullable: true),
                    lole_d_upper = table.Column<double>(type: "REAL", nullable: true),
                    lole_h = table.Column<double>(type: "REAL", nullable: true),
                    lole_h_se = table.Column<double>(type: "REAL", nullable: true),
                    lole_h_upper = table.Column<double>(type: "REAL", nullable: true),
                    lolf = table.Column<double>(type: "REAL", nullable: true),
                    lolf_se = table.Column<double>(type: "REAL", nullable: true),
                    lolp = table.Column<double>(type: "REAL", nullable: true),
                    loss_days = table.Column<double>(type: "REAL", nullable: true),
                    loss_days_se = table.Column<double>(type: "REAL", nullable: true),
                    neue_ppm = table.Column<double>(type: "REAL", nullable: true),
                    peak_mw = table.Column<double>(type: "REAL", nullable: true),
                    states = table.Column<long>(type: "INTEGER", nullable: true),
                    step_mw = table.Column<double>(type: "REAL", nullable: true),
                    years = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_outcomes", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "campaign_blobs",
                columns: table => new
                {
                    campaign_id = table.Column<long>(type: "INTEGER", nullable: false),
                    hash = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_campaign_blobs", x => new { x.campaign_id, x.hash });
                    table.ForeignKey(
                        name: "FK_campaign_blobs_blobs_hash",
                        column: x => x.hash,
                        principalTable: "blobs",
                        principalColumn: "hash",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_campaign_blobs_campaigns_campaign_id",
                        column: x => x.campaign_id,
                        principalTable: "campaigns",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "jobs",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    campaign_id = table.Column<long>(type: "INTEGER", nullable: false),
                    key = table.Column<byte[]>(type: "BLOB", nullable: false),
                    failures = table.Column<int>(type: "INTEGER", nullable: false),
                    deaths = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_jobs", x => x.id);
                    table.ForeignKey(
                        name: "FK_jobs_campaigns_campaign_id",
                        column: x => x.campaign_id,
                        principalTable: "campaigns",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "parts",
                columns: table => new
                {
                    hash = table.Column<byte[]>(type: "BLOB", nullable: false),
                    number = table.Column<int>(type: "INTEGER", nullable: false),
                    campaign_id = table.Column<long>(type: "INTEGER", nullable: false),
                    bytes = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_parts", x => new { x.hash, x.number });
                    table.ForeignKey(
                        name: "FK_parts_campaigns_campaign_id",
                        column: x => x.campaign_id,
                        principalTable: "campaigns",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "cases",
                columns: table => new
                {
                    campaign_id = table.Column<long>(type: "INTEGER", nullable: false),
                    number = table.Column<long>(type: "INTEGER", nullable: false),
                    scenario = table.Column<string>(type: "TEXT", nullable: false),
                    parameters = table.Column<string>(type: "TEXT", nullable: false),
                    outcome_id = table.Column<long>(type: "INTEGER", nullable: true),
                    method = table.Column<string>(type: "TEXT", nullable: true),
                    delta_lole_h = table.Column<double>(type: "REAL", nullable: true),
                    delta_eue_mwh = table.Column<double>(type: "REAL", nullable: true),
                    added = table.Column<string>(type: "TEXT", nullable: true),
                    added_mw = table.Column<double>(type: "REAL", nullable: true),
                    cost = table.Column<double>(type: "REAL", nullable: true),
                    meets_target = table.Column<bool>(type: "INTEGER", nullable: true),
                    best = table.Column<bool>(type: "INTEGER", nullable: true),
                    elcc_mw = table.Column<double>(type: "REAL", nullable: true),
                    efc_mw = table.Column<double>(type: "REAL", nullable: true),
                    error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_cases", x => new { x.campaign_id, x.number });
                    table.ForeignKey(
                        name: "FK_cases_campaigns_campaign_id",
                        column: x => x.campaign_id,
                        principalTable: "campaigns",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_cases_outcomes_outcome_id",
                        column: x => x.outcome_id,
                        principalTable: "outcomes",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "details",
                columns: table => new
                {
                    outcome_id = table.Column<long>(type: "INTEGER", nullable: false),
                    json = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_details", x => x.outcome_id);
                    table.ForeignKey(
                        name: "FK_details_outcomes_outcome_id",
                        column: x => x.outcome_id,
                        principalTable: "outcomes",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_campaign_blobs_hash",
                table: "campaign_blobs",
                column: "hash");

            migrationBuilder.CreateIndex(
                name: "IX_cases_outcome_id",
                table: "cases",
                column: "outcome_id");

            migrationBuilder.CreateIndex(
                name: "IX_jobs_campaign_id_key",
                table: "jobs",
                columns: new[] { "campaign_id", "key" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_outcomes_hash",
                table: "outcomes",
                column: "hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_parts_campaign_id",
                table: "parts",
                column: "campaign_id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "campaign_blobs");

            migrationBuilder.DropTable(
                name: "cases");

            migrationBuilder.DropTable(
                name: "details");

            migrationBuilder.DropTable(
                name: "jobs");

            migrationBuilder.DropTable(
                name: "parts");

            migrationBuilder.DropTable(
                name: "blobs");

            migrationBuilder.DropTable(
                name: "outcomes");

            migrationBuilder.DropTable(
                name: "campaigns");
        }
    }
}
