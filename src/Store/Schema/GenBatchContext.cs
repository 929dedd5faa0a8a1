using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace GenBatch.Store.Schema;

/// <summary>
/// The tables, from which the migrations are made. Building this model takes longer than most studies do,
/// so the path of <c>genbatch run</c> reaches the same tables through prepared statements.
/// </summary>
internal sealed class GenBatchContext(SqliteConnection connection) : DbContext
{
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
        modelBuilder.Entity<BlobEntity>().HasKey(blob => blob.Hash);
        modelBuilder.Entity<CampaignBlobEntity>(link =>
        {
            link.HasKey(row => new { row.CampaignId, row.Hash });
            link.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
            link.HasOne<BlobEntity>().WithMany().HasForeignKey(row => row.Hash).OnDelete(DeleteBehavior.Restrict);
        });
        modelBuilder.Entity<OutcomeEntity>(outcome =>
        {
            outcome.HasIndex(row => row.Hash).IsUnique();
            foreach (var column in OutcomeColumns.All)
                outcome.Property(column.IsWhole ? typeof(long?) : typeof(double?), column.Name);
        });
        modelBuilder.Entity<DetailEntity>(detail =>
        {
            detail.HasKey(row => row.OutcomeId);
            detail.HasOne<OutcomeEntity>().WithOne().HasForeignKey<DetailEntity>(row => row.OutcomeId);
        });
        modelBuilder.Entity<CaseEntity>(@case =>
        {
            @case.HasKey(row => new { row.CampaignId, row.Number });
            @case.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
            @case
                .HasOne<OutcomeEntity>()
                .WithMany()
                .HasForeignKey(row => row.OutcomeId)
                .OnDelete(DeleteBehavior.Restrict);
        });
        modelBuilder.Entity<PartEntity>(part =>
        {
            part.HasKey(row => new { row.Hash, row.Number });
            part.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
        });
        modelBuilder.Entity<JobEntity>(job =>
        {
            job.HasIndex(row => new { row.CampaignId, row.Key }).IsUnique();
            job.HasOne<CampaignEntity>().WithMany().HasForeignKey(row => row.CampaignId);
        });

        foreach (var entity in modelBuilder.Model.GetEntityTypes())
        {
            entity.SetTableName(JsonNamingPolicy.SnakeCaseLower.ConvertName(entity.GetTableName() ?? entity.Name));
            foreach (var property in entity.GetProperties())
                property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}

/// <summary>Lets <c>dotnet ef</c> make migrations.</summary>
internal sealed class DesignTimeContext : IDesignTimeDbContextFactory<GenBatchContext>
{
    public GenBatchContext CreateDbContext(string[] args) => new(new SqliteConnection("Data Source=:memory:"));
}
