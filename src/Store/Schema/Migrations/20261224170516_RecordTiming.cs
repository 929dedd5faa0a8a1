using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GenBatch.Store.Schema.Migrations
{
    /// <inheritdoc />
    public partial class RecordTiming : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "timing",
                table: "outcomes",
                type: "TEXT",
                nullable: true);

            // Until now, every simulation ran in continuous time.
            migrationBuilder.Sql("UPDATE outcomes SET timing = 'continuous' WHERE method = 'monte-carlo';");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "timing",
                table: "outcomes");
        }
    }
}
