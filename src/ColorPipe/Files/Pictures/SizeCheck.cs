namespace ColorPipe;

/// <summary>Throws for a size that the caller will not take. A reader calls it before it allocates for that size.</summary>
internal delegate void SizeCheck(string path, long width, long height);
