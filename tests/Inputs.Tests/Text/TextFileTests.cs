using System.Text;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Tests;

public class TextFileTests
{
    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void Studies_and_tables_read_the_same_in_every_encoding_and_line_ending(
        string name,
        bool hasMark,
        string ending
    )
    {
        const string text = "name,capacity_mw,for\nSüd – 2,100,0.04\n";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] mark = hasMark ? encoding.GetPreamble() : [];
        byte[] bytes = [.. mark, .. encoding.GetBytes(text.Replace("\n", ending))];

        Assert.Equal(text, new Reading(bytes).TryText());
        Assert.Equal("name=Süd – 2 capacity_mw=100 for=0.04", new Reading(bytes).Units());
    }

    [Fact]
    public void A_Windows_byte_in_a_UTF8_file_is_read_with_a_warning()
    {
        var reading = new Reading([.. "Süd "u8, 0xE9, .. "a"u8, 0xE4]);

        Assert.Equal("Süd éaä", reading.TryText());
        Assert.Contains("Windows-1252", reading.Warnings);
    }

    [Fact]
    public void A_line_ending_split_between_two_reads_counts_once()
    {
        string text = string.Concat(Enumerable.Repeat("a\n", 99_999));

        Assert.Equal(text, new Reading(text.Replace("\n", "\r\n")).TryText());
    }

    [Fact]
    public void A_binary_file_is_refused()
    {
        var bytes = new byte[2000];
        new Random(1).NextBytes(bytes);
        var reading = new Reading(bytes);

        Assert.Null(reading.TryText());
        Assert.Contains("binary", reading.Errors);
    }

    [Fact]
    public void A_folder_a_missing_file_and_an_oversized_file_are_refused_where_they_are_named()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string large = Path.Combine(folder.FullName, "large.yaml");
            using (var stream = File.Create(large))
                stream.SetLength((64 << 20) + 1);

            Assert.Contains("is a folder", Refusal(folder.FullName));
            Assert.Contains("did you mean \"large.yaml\"", Refusal(Path.Combine(folder.FullName, "lagre.yaml")));
            Assert.Contains("limit of 64 MB", Refusal(large));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("a\0b")]
    public void An_impossible_path_is_a_missing_file(string path) => Assert.Contains("does not exist", Refusal(path));

    [Fact]
    public void A_device_is_refused_without_being_read()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There is no /dev.");
        Assert.Contains("device", Refusal("/dev/zero"));
    }

    private static string Refusal(string path)
    {
        var problems = new Problems();
        Assert.Null(TextFile.Read(path, "other.yaml", Reading.NamedAt, problems));
        var error = Assert.Single(problems.Errors);
        Assert.Equal(Reading.NamedAt, error.Location);
        return error.Message;
    }
}
