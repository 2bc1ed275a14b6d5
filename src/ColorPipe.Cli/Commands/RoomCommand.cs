using ColorPipe.Reports;
using ColorPipe.Trials;

namespace ColorPipe.Cli;

internal sealed class RoomCommand : ToolCommand
{
    private readonly Option<string> _screen = new("--screen")
    {
        Description = "The picture's width and height, such as 24x13ft or 7.3x4m.",
        HelpName = "SIZE",
        Required = true,
    };

    private readonly Option<(int, int)?> _raster = Options.Pair(
        "--raster", "Its pixels. [default: 1920x1080]", "WxH", 'x', "a width and a height, such as 2048x1080",
        (width, height) => width > 0 && height > 0);

    private readonly Option<ViewingMethod> _method =
        Options.Choice<ViewingMethod>("--method", "How the test shows its two pictures.");

    private readonly Option<string?> _rows = new("--rows")
    {
        Description = "Each row's distance, in picture heights or with a unit. [default: 1,1.5,2,2.5,3]",
        HelpName = "LIST",
    };

    private readonly Option<string?> _seat = new("--seat-width")
    {
        Description = "From one seat to the next. [default: 55cm]",
        HelpName = "LENGTH",
    };

    private readonly Option<int?> _seats = Options.Number("--seats-per-row", "The most seats that a row has.", 1, 1000);
    private readonly Option<bool> _json = Options.Json();
    private readonly ReportOption _report;

    public RoomCommand(Terminal terminal)
        : base(
            terminal, "room", "Work out where viewers should sit, and what they can see from each row.",
            "colorpipe room --screen 24x13ft --raster 1920x1080 --method split-screen --report room.html")
    {
        Declare(_screen, _raster, _method, _rows, _seat, _seats, _json);
        _report = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var destination = _report.Destination(parsed);
        var size = ScreenSize.Parse(parsed.GetRequiredValue(_screen));
        var room = new ViewingRoom(size, ReadOptions(size, parsed));
        if (destination is not null)
            HtmlReport.ForRoom(room).Save(destination);
        Print(room, parsed.GetValue(_json));
        return ExitCode.Success;
    }

    private RoomOptions ReadOptions(ScreenSize size, ParseResult parsed)
    {
        var usual = new RoomOptions();
        var options = usual with
        {
            Raster = parsed.GetValue(_raster) ?? usual.Raster,
            Method = parsed.GetValue(_method),
            SeatWidth = parsed.GetValue(_seat) is { } width ? size.ParseLength(width) : null,
            SeatsPerRow = parsed.GetValue(_seats),
        };
        if (parsed.GetValue(_rows) is { } list)
            options = options with { Rows = [.. list.Split(',').Select(row => Heights(size, row))] };
        return options;
    }

    // Rounded, so that 1.5 H is still 1.5 after its trip through the screen's unit.
    private static double Heights(ScreenSize screen, string row) =>
        Math.Round(screen.ParseLength(row, bareIsHeights: true) / screen.Height, 12);

    private void Print(ViewingRoom room, bool asJson)
    {
        foreach (var warning in room.Warnings)
            Terminal.Warn(warning);
        if (asJson)
        {
            Terminal.Json(new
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

        Terminal.Row("Screen", RoomText.Subject(room));
        Terminal.Row("Method", Words.Spell(room.Options.Method));
        Terminal.Row("Recommended", $"{RoomText.Distance(room, room.Recommended)}: {room.Reason}");
        foreach (var table in RoomText.Tables(room))
            Terminal.Table(table);
    }
}
