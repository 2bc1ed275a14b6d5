using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class TableTests
{
    private static Table Find(string text) => TextTable.Find("file", text, cells => cells.Contains("score"))!;

    private static double FirstScore(string rows)
    {
        var table = Find("score;other\n" + rows);
        return table.Number(table.Rows[0], 0);
    }

    [Theory]
    [InlineData("3,5;a", 3.5)]
    [InlineData("−1,5e-2;a", -0.015)]
    [InlineData("1.234,5;a", 1234.5)]
    [InlineData("1,234.5;a", 1234.5)]
    [InlineData("1\u202F234,5;a", 1234.5)]
    [InlineData("1.234;a", 1.234)]
    [InlineData("1,234;0,5", 1.234)]
    [InlineData("1.023;0,5\n512;1", 1023)]
    [InlineData("1,023;0.5\n512;1", 1023)]
    public void Numbers_follow_their_table(string rows, double expected) => Assert.Equal(expected, FirstScore(rows));

    [Theory]
    [InlineData("1,234;a", "thousands")]
    [InlineData("1.234;a\n0,5;b", "thousands")]
    [InlineData("1 5;a", "not a number")]
    [InlineData("1.2.3;a", "not a number")]
    [InlineData("Infinity;a", "not a number")]
    [InlineData("\"3;a\n4;b", "never closed")]
    public void Doubtful_numbers_are_refused(string rows, string cause) => IsRefused(() => FirstScore(rows), "line 2", cause);

    [Fact]
    public void Lines_are_counted_through_quoted_line_ends()
    {
        var table = Find("Title\nclip,score\n\"a\nb\",1\n\n# remark\n#2,2\n\"old\" lamp,3");
        Assert.Equal([(3, "a\nb"), (7, "#2"), (8, "\"old\" lamp")], table.Rows.Select(row => (row.Line, row[0])));
    }

    [Fact]
    public void Text_that_starts_like_a_formula_stays_text()
    {
        using var text = new StringWriter { NewLine = "\n" };
        var csv = new CsvWriter(text);
        csv.Comment("lamp,=A1");
        csv.Row("=A1", "+1", " @x", "-a;b", -1.5, null, "plain");
        Assert.Equal("\"# lamp,=A1\"\n'=A1,'+1,' @x,\"'-a;b\",-1.5,,plain\n", text.ToString());
    }

    [Fact]
    public void Any_text_that_is_written_reads_back()
    {
        var random = new Random(7);
        var cells = Enumerable.Range(0, 2000).Select(_ => random.GetString("a1 ,;\t\n\"'=-#é", random.Next(8)).Trim()).ToList();
        using var text = new StringWriter { NewLine = "\n" };
        var csv = new CsvWriter(text);
        csv.Row("clip", "score");
        cells.ForEach(cell => csv.Row(cell, 1));
        Assert.Equal(cells, Find(text.ToString()).Rows.Select(row => row[0]));
    }
}
