using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GenBatch.Store.Schema.Migrations
{
    /// <inheritdoc />
    public partial class AnswerQuestions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "calibrated_mw",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "calibrated_mw_se",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "efc_share",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "elcc_share",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "nameplate_change_mw",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "reserve_margin",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "total_cost",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "total_cost_se",
                table: "cases",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "source_files",
                table: "campaigns",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "calibrated_mw",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "calibrated_mw_se",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "efc_share",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "elcc_share",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "nameplate_change_mw",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "reserve_margin",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "total_cost",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "total_cost_se",
                table: "cases");

            migrationBuilder.DropColumn(
                name: "source_files",
                table: "campaigns");
        }
    }
}
