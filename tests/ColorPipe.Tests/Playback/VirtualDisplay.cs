using System.Buffers.Binary;
using System.Diagnostics;

namespace ColorPipe.Tests;

/// <summary>An X server of the test's own, with <c>colorpipe play</c> running on it under the Vulkan validation layer.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Process _server, _player;
    private readonly Task<string> _out, _error;
    private readonly string _display;
    private readonly int _width, _height;

    public VirtualDisplay(int width, int height, params string[] arguments)
    {
        (_width, _height) = (width, height);
        Needs.Program("xdotool");
        var flags = $"-displayfd 1 -nolisten tcp -noreset -nocursor -screen 0 {width}x{height}x24".Split(' ');
        string[] server = [.. flags, "-fbdir", _scratch.Folder];
        _server = Process.Start(new ProcessStartInfo(Needs.Program("Xvfb"), server) { RedirectStandardOutput = true })!;
        _display = $":{_server.StandardOutput.ReadLine()}";

        var start = On(Run.ToolPath, ["play", .. arguments]);
        start.Environment["SDL_VIDEO_DRIVER"] = "x11";
        start.Environment["VK_INSTANCE_LAYERS"] = "VK_LAYER_KHRONOS_validation";
        start.Environment["VK_LAYER_ENABLES"] = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT";
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _player = Process.Start(start)!;
        (_out, _error) = (_player.StandardOutput.ReadToEndAsync(), _player.StandardError.ReadToEndAsync());
    }

    public void Send(params string[] commands) => Run.Process(On("xdotool", commands)).Succeeds();

    /// <summary>Waits until the whole screen is within rounding of the expected colours.</summary>
    public void Shows(Func<int, int, Rgb> expected)
    {
        var clock = Stopwatch.StartNew();
        while (Difference(expected) is { } difference)
        {
            Assert.False(_player.HasExited, _player.HasExited ? _error.Result : null);
            Assert.True(clock.Elapsed.TotalSeconds < 30, difference);
            Thread.Sleep(40);
        }
    }

    public (string Out, string Error) Quit()
    {
        Send("key", "q");
        Assert.True(_player.WaitForExit(30_000));
        Assert.True(_player.ExitCode == 0, _error.Result);
        Assert.False(_out.Result.Contains("Validation", StringComparison.Ordinal), _out.Result);
        return (_out.Result, _error.Result);
    }

    public void Dispose()
    {
        // Asked to end, the server removes its own socket.
        _player.Kill();
        _player.WaitForExit();
        Run.Process(new("sh", ["-c", $"kill {_server.Id}"]));
        _server.WaitForExit();
        _player.Dispose();
        _server.Dispose();
        _scratch.Dispose();
    }

    private ProcessStartInfo On(string program, string[] arguments) =>
        new(program, arguments) { Environment = { ["DISPLAY"] = _display } };

    /// <summary>
    /// The screen is an XWD file: a big-endian header, 12 bytes for each palette entry, then rows of B, G, R and a spare.
    /// </summary>
    private string? Difference(Func<int, int, Rgb> expected)
    {
        var dump = File.ReadAllBytes(_scratch["Xvfb_screen0"]);
        int Field(int index) => BinaryPrimitives.ReadInt32BigEndian(dump.AsSpan(4 * index));
        for (var pixel = 0; pixel < _width * _height; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, _width);
            var (at, want) = (Field(0) + 12 * Field(19) + y * Field(12) + 4 * x, expected(x, y));
            var shown = new Rgb(dump[at + 2], dump[at + 1], dump[at]);
            for (var channel = 0; channel < 3; channel++)
            {
                if (Math.Abs(shown[channel] - 255 * want[channel]) > 0.6)
                    return $"The pixel at {x}, {y} is {shown}, not 255 times {want}.";
            }
        }

        return null;
    }
}
