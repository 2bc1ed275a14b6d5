using ColorPipe.Trials;
using static ColorPipe.Wording.ResultTable;

namespace ColorPipe.Wording;

/// <summary>A viewing room in words and tables.</summary>
internal static class RoomText
{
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

    public static string Unit(ViewingRoom room) => room.Screen.Unit == LengthUnit.Feet ? "ft" : "m";
}
