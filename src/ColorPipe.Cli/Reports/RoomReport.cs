using ColorPipe.Trials;
using static ColorPipe.Cli.ResultTable;

namespace ColorPipe.Cli;

/// <summary>The tables and plots of <c>room</c>.</summary>
internal static class RoomReport
{
    private const int MostSeatsDrawn = 200;

    public static string Subject(ViewingRoom room) =>
        $"{room.Screen.Width:0.###} × {room.Screen.Height:0.###} {Unit(room)}, "
        + $"{room.Options.Raster.Width} × {room.Options.Raster.Height} pixels";

    public static string Distance(ViewingRoom room, RoomRow row) => $"{row.Heights:0.##} H ({Fixed(row.Distance)} {Unit(room)})";

    public static ResultTable[] Tables(ViewingRoom room)
    {
        static string Width(ViewedWidth seen) => Fixed(seen.Width) + (seen.IsFullScreen ? " (full screen)" : "");
        static string Object(ViewedWidth seen) => Fixed(seen.ObjectWidth) + (seen.IsFullScreen ? " (half screen)" : "");
        ResultTable Table(string title, string[] headings, Func<RoomRow, string[]> cells) =>
            new(title, ["Row (H)", .. headings], [.. room.Rows.Select(row => (string[])[$"{row.Heights:0.##}", .. cells(row)])]);
        string[] angles = ["Comfortable (20°)", "Strained (60°)"];
        return
        [
            Table("Seats and detail", [$"Distance ({Unit(room)})", "Seats within 30°", "Cycles per degree", "Sensitivity"],
                row => [Fixed(row.Distance), $"{row.Seats}", Fixed(row.CyclesPerDegree, 1), Fixed(row.Sensitivity, 3)]),
            Table($"Sequential test: the width seen ({Unit(room)})", angles,
                row => [Width(row.Comfortable), Width(row.Strained)]),
            Table($"Split-screen test: the widest object compared ({Unit(room)})", angles,
                row => [Object(row.Comfortable), Object(row.Strained)]),
        ];
    }

    public static Report Of(ViewingRoom room)
    {
        var (best, isSplit) = (room.Recommended, room.Options.Method == ViewingMethod.SplitScreen);
        double Seen(ViewedWidth seen) => isSplit ? seen.ObjectWidth : seen.Width;
        var farthest = room.Rows.Append(best).Max(row => row.Heights) + 0.5;
        var sweep = Enumerable.Range(1, 200).Select(step => room.At(farthest * step / 200)).ToList();
        var distance = new GraphAxis("Distance", "picture heights") { Min = 0, Max = farthest };
        var quantity = isSplit ? "Widest object" : "Width seen";

        var report = new Report(
                "Viewing room", Subject(room), room.Warnings.Count > 0 ? ReportStatus.Caution : ReportStatus.Result,
                $"For a {Options.Spell(room.Options.Method)} test, seat viewers at {Distance(room, best)}.")
            .Because(room.Warnings.Prepend(room.Reason).Select(ScoreText.Sentence))
            .Headline(
                ("Distance", $"{Fixed(best.Distance)} {Unit(room)}", $"{best.Heights:0.##} picture heights"),
                ("Seats", $"{best.Seats}", "within 30° of the axis"),
                (quantity, $"{Fixed(Seen(best.Comfortable))} {Unit(room)}", "in comfort"),
                ("Sensitivity", Fixed(best.Sensitivity), $"at {Fixed(best.CyclesPerDegree, 1)} cycles per degree"))
            .Figure(
                new Graph(distance, new(quantity, Unit(room)) { Includes = [0] })
                    .Line("Comfortable (20°)", sweep.Select(row => (row.Heights, Seen(row.Comfortable))))
                    .Line("Strained (60°)", sweep.Select(row => (row.Heights, Seen(row.Strained))))
                    .Upright("Recommended", best.Heights),
                isSplit ? "The widest object whose two copies are both in view." : "How much of the screen's width is in view.")
            .Figure(
                new Graph(distance, new("Contrast sensitivity", null) { Min = 0, Max = 1.05 })
                    .Line("Finest detail", sweep.Select(row => (row.Heights, row.Sensitivity)), GraphStyle.Nth(0))
                    .Points("Rows", room.Rows.Select(row => (row.Heights, row.Sensitivity)), GraphStyle.Nth(0))
                    .Upright("Recommended", best.Heights),
                "The eye's sensitivity to a cycle of two lines, by Mannos and Sakrison.")
            .Figure(Plan(room), "The room from above, with the seats that lie within 30° of the screen's axis.");
        foreach (var table in Tables(room))
            table.AddTo(report);
        return report;
    }

    private static string Unit(ViewingRoom room) => room.Screen.Unit == LengthUnit.Feet ? "ft" : "m";

    private static Graph Plan(ViewingRoom room)
    {
        IEnumerable<(double, double)> Seats(RoomRow row) => Enumerable.Range(0, Math.Min(row.Seats, MostSeatsDrawn))
            .Select(seat => ((seat - (Math.Min(row.Seats, MostSeatsDrawn) - 1) / 2.0) * room.SeatWidth, row.Distance));
        var depth = 1.05 * room.Rows.Append(room.Recommended).Max(row => row.Distance);
        var side = depth * Math.Tan(double.DegreesToRadians(30));
        var (across, back) = (new GraphAxis("From the centre line", Unit(room)), new GraphAxis("From the screen", Unit(room)));
        return new Graph(across, back) { IsToScale = true, IsWide = true }
            .Line("30° off the axis", [(-side, depth), (0, 0), (side, depth)], GraphStyle.Guide)
            .Line("Screen", [(-room.Screen.Width / 2, 0), (room.Screen.Width / 2, 0)],
                GraphStyle.Limit with { Dash = GraphDash.Solid, Width = 5 })
            .Points("Seats", room.Rows.Where(row => row.Heights != room.Recommended.Heights).SelectMany(Seats))
            .Points("Recommended row", Seats(room.Recommended));
    }
}
