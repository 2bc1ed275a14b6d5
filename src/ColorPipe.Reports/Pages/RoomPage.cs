using ColorPipe.Trials;
using static ColorPipe.Wording.ResultTable;
using static ColorPipe.Wording.RoomText;

namespace ColorPipe.Reports;

/// <summary>The report of a viewing room.</summary>
internal static class RoomPage
{
    // Points on each curve; and the plan's depth as a multiple of the last row's distance.
    private const int SweepSteps = 200;
    private const double PlanDepth = 1.05;

    private const int MostSeatsDrawn = 200;

    public static Report Of(ViewingRoom room)
    {
        var best = room.Recommended;
        var isSplit = room.Options.Method == ViewingMethod.SplitScreen;
        double Seen(ViewedWidth seen) => isSplit ? seen.ObjectWidth : seen.Width;
        var farthest = room.Rows.Append(best).Max(row => row.Heights) + 0.5;
        var sweep = Enumerable.Range(1, SweepSteps).Select(step => room.At(farthest * step / SweepSteps)).ToList();
        var distance = new GraphAxis("Distance", "picture heights") { Min = 0, Max = farthest };
        var quantity = isSplit ? "Widest object" : "Width seen";

        var report = new Report(
                "Viewing room", Subject(room), room.Warnings.Count > 0 ? ReportStatus.Caution : ReportStatus.Result,
                $"For a {Words.Spell(room.Options.Method)} test, seat viewers at {Distance(room, best)}.")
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
            report.Table(table);
        return report;
    }

    private static Graph Plan(ViewingRoom room)
    {
        IEnumerable<(double, double)> Seats(RoomRow row) => Enumerable.Range(0, Math.Min(row.Seats, MostSeatsDrawn))
            .Select(seat => ((seat - (Math.Min(row.Seats, MostSeatsDrawn) - 1) / 2.0) * room.SeatWidth, row.Distance));
        var depth = PlanDepth * room.Rows.Append(room.Recommended).Max(row => row.Distance);
        var side = depth * Math.Tan(double.DegreesToRadians(30));
        var across = new GraphAxis("From the centre line", Unit(room));
        var back = new GraphAxis("From the screen", Unit(room));
        return new Graph(across, back) { IsToScale = true, IsWide = true }
            .Line("30° off the axis", [(-side, depth), (0, 0), (side, depth)], GraphStyle.Guide)
            .Line("Screen", [(-room.Screen.Width / 2, 0), (room.Screen.Width / 2, 0)],
                GraphStyle.Limit with { Dash = GraphDash.Solid, Width = 5 })
            .Points("Seats", room.Rows.Where(row => row.Heights != room.Recommended.Heights).SelectMany(Seats))
            .Points("Recommended row", Seats(room.Recommended));
    }
}
