using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal static class RoomCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "room", "Work out where viewers should sit, and what they can see from each row.",
            "colorpipe room --screen 24x13ft --raster 1920x1080 --method split-screen --report room.html");
        var screen = new Option<string>("--screen")
        {
            Description = "The picture's width and height, such as 24x13ft or 7.3x4m.",
            HelpName = "SIZE",
            Required = true,
        };
        var raster = Options.Pair(
            "--raster", "Its pixels. [default: 1920x1080]", "WxH", 'x', "a width and a height, such as 2048x1080",
            (width, height) => width > 0 && height > 0);
        var method = Options.Choice<ViewingMethod>("--method", "How the test shows its two pictures.");
        var rows = new Option<string?>("--rows")
        {
            Description = "Each row's distance, in picture heights or with a unit. [default: 1,1.5,2,2.5,3]",
            HelpName = "LIST",
        };
        var seat = new Option<string?>("--seat-width")
        {
            Description = "From one seat to the next. [default: 55cm]",
            HelpName = "LENGTH",
        };
        var seats = Options.Number("--seats-per-row", "The most seats that a row has.", 1, 1000);
        var json = Options.Json();
        foreach (var option in new Option[] { screen, raster, method, rows, seat, seats, json })
            command.Add(option);
        var report = new ReportOption(command);
        command.SetAction(parsed =>
        {
            var destination = report.Destination(parsed);
            var size = ScreenSize.Parse(parsed.GetRequiredValue(screen));
            var usual = new RoomOptions();
            var options = usual with
            {
                Raster = parsed.GetValue(raster) ?? usual.Raster,
                Method = parsed.GetValue(method),
                SeatWidth = parsed.GetValue(seat) is { } width ? size.ParseLength(width) : null,
                SeatsPerRow = parsed.GetValue(seats),
            };
            if (parsed.GetValue(rows) is { } list)
                options = options with { Rows = [.. list.Split(',').Select(row => Heights(size, row))] };
            var room = new ViewingRoom(size, options);
            if (destination is not null)
                RoomReport.Of(room).Save(destination);
            Print(room, parsed.GetValue(json), terminal);
            return ExitCode.Success;
        });
        return command;
    }

    // Rounded, so that 1.5 H is still 1.5 after its trip through the screen's unit.
    private static double Heights(ScreenSize screen, string row) =>
        Math.Round(screen.ParseLength(row, bareIsHeights: true) / screen.Height, 12);

    private static void Print(ViewingRoom room, bool asJson, Terminal terminal)
    {
        foreach (var warning in room.Warnings)
            terminal.Warn(warning);
        if (asJson)
        {
            terminal.Json(new
            {
                room.Screen,
                Raster = new { room.Options.Raster.Width, room.Options.Raster.Height },
                room.Options.Method,
                room.SeatWidth,
                room.Rows,
                room.Recommended,
                room.Reason,
                room.Warnings,
            });
            return;
        }

        terminal.Row("Screen", RoomReport.Subject(room));
        terminal.Row("Method", Options.Spell(room.Options.Method));
        terminal.Row("Recommended", $"{RoomReport.Distance(room, room.Recommended)}: {room.Reason}");
        foreach (var table in RoomReport.Tables(room))
            table.Print(terminal);
    }
}
