using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ColorPipe.Cli;

/// <summary>Standard output for raw frames.</summary>
internal static partial class RawOutput
{
    private const int WindowsOutput = -11, UnixOutput = 1;

    /// <summary>
    /// The console's own stream hides a broken pipe, so a render would run to its end, and succeed, after the encoder had died.
    /// </summary>
    public static Stream Of(Terminal terminal)
    {
        // Only a stream in memory, standing in for the console's, can seek.
        if (terminal.RawOut.CanSeek)
            return terminal.RawOut;
        if (!Console.IsOutputRedirected)
            throw new ColorPipeException("raw frames would fill the terminal; pipe them to a program, or name a file with -o.");
        var handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : UnixOutput;
        var direct = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? terminal.RawOut : direct;
    }

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int which);
}
