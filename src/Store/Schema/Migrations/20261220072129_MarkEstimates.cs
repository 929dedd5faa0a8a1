using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GenBatch.Store.Schema.Migrations
{
    /// <inheritdoc />
    public partial class MarkEstimates : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "approximate",
                table: "outcomes",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "delta_lole_d_se",
                table: "outcomes",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "delta_loss_days_se",
                table: "outcomes",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "loss_years",
                table: "outcomes",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "base_approximate",
                table: "cases",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "efc_mw_se",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "elcc_mw_se",
                table: "cases",
                type: "REAL",
                nullable: true);

            // Results that are already stored get the mark of Singh's adjustment too.
            migrationBuilder.Sql(
                """
                UPDATE outcomes SET approximate = 1
                WHERE id IN (SELECT outcome_id FROM details WHERE json_type(json, '$.energy_limits') IS NOT NULL);
                """);

            // A simulated scenario that brought its own difference does not rest on the base's result.
            migrationBuilder.Sql(
                """
                UPDATE cases SET base_approximate = 1
                WHERE scenario <> 'base'
                    AND (campaign_id, parameters, coalesce(added, '')) IN (
                        SELECT c.campaign_id, c.parameters, coalesce(c.added, '')
                        FROM cases c JOIN outcomes o ON o.id = c.outcome_id
                        WHERE c.scenario = 'base' AND o.approximate)
                    AND (SELECT delta_lole_h IS NULL FROM outcomes WHERE id = cases.outcome_id);
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "approximate",
                table: "outcomes");

            migrationBuilder.DropColumn(
                name: "delta_lole_d_se",
                table: "outcomes");

            migrationBuilder.DropColumn(
                name: "delta_loss_days_se",
                table: "outcomes");

            migrationBuilder.DropColumn(
                name: "loss_years",
                table: "outcomes");

            migrationBuilder.DropColumn(
                name: "base_approximate",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "efc_mw_se",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "elcc_mw_se",
                table: "cases");
        }
    }
}
