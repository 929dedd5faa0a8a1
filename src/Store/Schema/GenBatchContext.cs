using System.Text.Json;
using GenBatch.Contracts.Figures;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace GenBatch.Store.Schema;

/// <summary>
/// The tables, from which the migrations are made. Building this model takes longer than most studies do, so the
/// program itself reaches the same tables through prepared statements.
/// </summary>
internal sealed class GenBatchContext(SqliteConnection connection) : DbContext
{
    /// <summary>The annotation under which the model holds <see cref="Views.Fingerprint"/>.</summary>
    public const string ViewsAnnotation = "GenBatch:Views";

    public DbSet<CampaignEntity> Campaigns => Set<CampaignEntity>();

    public DbSet<BlobEntity> Blobs => Set<BlobEntity>();

    public DbSet<CampaignBlobEntity> CampaignBlobs => Set<CampaignBlobEntity>();

    public DbSet<OutcomeEntity> Outcomes => Set<OutcomeEntity>();

    public DbSet<DetailEntity> Details => Set<DetailEntity>();

    public DbSet<CaseEntity> Cases => Set<CaseEntity>();

    public DbSet<PartEntity> Parts => Set<PartEntity>();

    public DbSet<JobEntity> Jobs => Set<JobEntity>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite(connection);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasAnnotation(ViewsAnnotation, Views.Fingerprint);
        MapBlobs(modelBuilder);
        MapResults(modelBuilder);
        MapWorkInProgress(modelBuilder);
        NameInSnakeCase(modelBuilder);
    }

    private static void MapBlobs(ModelBuilder model)
    {
        model.Entity<BlobEntity>().HasKey(blob => blob.Hash);

        var links = model.Entity<CampaignBlobEntity>();
        links.HasKey(row => new { row.CampaignId, row.Hash });
        links.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
        links.HasOne<BlobEntity>().WithMany().HasForeignKey(row => row.Hash).OnDelete(DeleteBehavior.Restrict);
    }

    private static void MapResults(ModelBuilder model)
    {
        var outcomes = model.Entity<OutcomeEntity>();
        outcomes.HasIndex(row => row.Hash).IsUnique();
        AddColumns(outcomes, FigureColumns.OfOutcomes);

        var details = model.Entity<DetailEntity>();
        details.HasKey(row => row.OutcomeId);
        details.HasOne<OutcomeEntity>().WithOne().HasForeignKey<DetailEntity>(row => row.OutcomeId);

        var cases = model.Entity<CaseEntity>();
        cases.HasKey(row => new { row.CampaignId, row.Number });
        cases.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
        cases.HasOne<OutcomeEntity>().WithMany().HasForeignKey(row => row.OutcomeId).OnDelete(DeleteBehavior.Restrict);
        AddColumns(cases, FigureColumns.OfCases);
    }

    private static void MapWorkInProgress(ModelBuilder model)
    {
        var parts = model.Entity<PartEntity>();
        parts.HasKey(row => new { row.Hash, row.Number });
        parts.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);

        var jobs = model.Entity<JobEntity>();
        jobs.HasIndex(row => new { row.CampaignId, row.Key }).IsUnique();
        jobs.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
    }

    private static void AddColumns(EntityTypeBuilder table, Figure[] figures)
    {
        foreach (var figure in figures)
            table.Property(figure.IsWhole ? typeof(long?) : typeof(double?), figure.Key);
    }

    private static void NameInSnakeCase(ModelBuilder model)
    {
        var snakeCase = JsonNamingPolicy.SnakeCaseLower;
        foreach (var entity in model.Model.GetEntityTypes())
        {
            entity.SetTableName(snakeCase.ConvertName(entity.GetTableName() ?? entity.Name));
            foreach (var property in entity.GetProperties())
                property.SetColumnName(snakeCase.ConvertName(property.Name));
        }
    }
}

/// <summary>Lets <c>dotnet ef</c> make migrations.</summary>
internal sealed class DesignTimeContext : IDesignTimeDbContextFactory<GenBatchContext>
{
    public GenBatchContext CreateDbContext(string[] args) => new(new SqliteConnection("Data Source=:memory:"));
}
