namespace ColorPipe.Cli;

/// <summary>The options that choose and set up a LUT engine, shared by the commands that transform pixels.</summary>
internal sealed class EngineArguments
{
    private readonly Option<Kind> _engine =
        Options.Choice<Kind>("--engine", "What runs the pixels; auto takes a hardware GPU where that pays.");

    private readonly Option<string> _gpu = new("--gpu")
    {
        Description = "The GPU to use, by its number or part of its name; 'list' shows them. Implies --engine gpu.",
        HelpName = "N|NAME|list",
    };

    private readonly Option<int?> _threads = Options.Number("--threads", "CPU threads. [default: one a processor]", 1, 1024);

    private readonly Option<Interpolation> _interpolation =
        Options.Choice<Interpolation>("--interpolation", "How the 3D table is read between its nodes.");

    private readonly Option<bool> _dither = new("--dither") { Description = "Dither integer output, which hides bands." };

    /// <summary>Adds the options to the command.</summary>
    public EngineArguments(Command command)
    {
        foreach (var option in (Option[])[_engine, _gpu, _threads, _interpolation, _dither])
            command.Add(option);
    }

    private enum Kind
    {
        Auto,
        Cpu,
        Gpu,
    }

    /// <summary>The settings as typed; <see cref="EngineOptions.Threads"/> is 0 where none was given.</summary>
    public EngineOptions Read(ParseResult parsed) => new()
    {
        Interpolation = parsed.GetValue(_interpolation),
        Dither = parsed.GetValue(_dither),
        Threads = parsed.GetValue(_threads) ?? 0,
    };

    /// <summary>Creates the engine, and says on standard error which it is.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="lut">The LUT.</param>
    /// <param name="terminal">Where to say it.</param>
    /// <param name="pixels">The pixels of the whole job, or null for a stream: a short job cannot repay a GPU's start.</param>
    /// <param name="options">Settings to use in place of those from <see cref="Read"/>.</param>
    public ILutEngine Create(ParseResult parsed, Lut lut, Terminal terminal, long? pixels = null, EngineOptions? options = null)
    {
        if (parsed.GetValue(_engine) == Kind.Gpu || parsed.GetValue(_gpu) is not null || pixels < 0)
            throw new ColorPipeException("there is no GPU engine in this build; use --engine cpu.");
        var engine = new CpuLutEngine(lut, options ?? Read(parsed));
        terminal.Note($"engine: {engine.Description}");
        return engine;
    }
}
