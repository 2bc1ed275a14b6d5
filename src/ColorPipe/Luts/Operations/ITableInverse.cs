namespace ColorPipe;

/// <summary>A step that searches a table backwards. No file format holds one, so it is sampled when written.</summary>
internal interface ITableInverse
{
    /// <summary>The share of the table's inputs where it is flat or turns back, so that they cannot be recovered.</summary>
    double AmbiguousShare { get; }
}
