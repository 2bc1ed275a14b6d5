using System.Reflection;

namespace ColorPipe.Benchmarks;

/// <summary>One table of figures, run by name. Every class that implements it is found.</summary>
internal interface ISuite
{
    string Name { get; }

    string Summary { get; }

    /// <summary>Prints the table. Returns 1 where a figure misses its goal.</summary>
    int Run(string[] arguments);
}

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var suites = Assembly.GetExecutingAssembly().GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
            .Select(type => (ISuite)Activator.CreateInstance(type)!)
            .OrderBy(suite => suite.Name)
            .ToList();
        if (suites.Find(suite => suite.Name == arguments.FirstOrDefault()) is { } chosen)
            return chosen.Run(arguments[1..]);
        Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/ColorPipe.Benchmarks -- SUITE");
        foreach (var suite in suites)
            Console.Error.WriteLine($"  {suite.Name,-12} {suite.Summary}");
        return 2;
    }
}
