namespace ColorPipe;

/// <summary>A choice that is made when a kernel is compiled.</summary>
internal interface IChoice
{
    static abstract bool IsOn { get; }
}

internal readonly struct Yes : IChoice
{
    public static bool IsOn => true;
}

internal readonly struct No : IChoice
{
    public static bool IsOn => false;
}
