namespace ColorPipe;

/// <summary>Reads the process nodes of CLF and CTF as steps on values whose full scale is 1.</summary>
internal static class ClfNodes
{
    // The least span of a range that can be divided by; and what two printed ends may differ by and still be one.
    private const double LeastSpan = 1e-30, Rounding = 1e-6;

    private const string Lacked = "an operation that ColorPipe lacks";
    private const string Bake = "bake the file to .clf or .cube, as ociobakelut does";

    private const string NoInterpolation =
        "A LUT3D names no interpolation, so the one asked for is used, as in OpenColorIO; CLF's own default is trilinear.";

    public static IReadOnlyList<LutOperation> Read(ClfElement node, ClfDialect dialect)
    {
        var isCtfNode = node.Name is "InverseLUT1D" or "InverseLUT3D" or "Gamma";
        var isClfNode = node.Name is "Matrix" or "LUT1D" or "LUT3D" or "Range" or "Log" or "Exponent" or "ASC_CDL";
        if (!isClfNode && !dialect.IsCtf)
            throw node.Fault("is an unknown element, and no CLF process node");
        if (!isClfNode && !isCtfNode)
            throw node.Fault($"{(node["style"] is { } style ? $"of style {Table.Quote(style)} " : "")}is {Lacked}", Bake);
        var (scaleIn, scaleOut) = (node.Scale("inBitDepth"), node.Scale("outBitDepth"));
        if (node.Name is "Log" or "Exponent" && dialect is { IsCtf: false, Version: < 3 })
            throw node.Fault("needs compCLFversion 3, and the file's version is lower");
        if (node["hueAdjust"] is not null)
            throw node.Fault($"has hueAdjust, {Lacked}", Bake);
        if (node["bypass"] is not (null or "false"))
            throw node.Fault("has bypass, which some programs obey and others ignore", "remove the attribute or the node");
        return node.Name switch
        {
            "Matrix" => [Matrix(node, dialect, scaleIn, scaleOut)],
            "LUT1D" or "LUT3D" => Lookup(node, dialect.Version, scaleIn, scaleOut),
            "InverseLUT1D" or "InverseLUT3D" => [Inverse(node, scaleIn)],
            "Range" => [Range(node, dialect.Version, scaleIn, scaleOut)],
            "Log" => [ClfCurves.Log(node)],
            "Exponent" or "Gamma" => [ClfCurves.Exponent(node, dialect)],
            _ => [ClfCurves.Cdl(node, dialect)],
        };
    }

    private static MatrixOperation Matrix(ClfElement node, ClfDialect dialect, double scaleIn, double scaleOut)
    {
        node.Allow("Array");
        var array = node.Required("Array");

        // CLF 2 and CTF 1 gave the number of channels as a third dimension.
        var (height, width, hasAlpha) = Dimensions(array) switch
        {
            [3, 3] or [3, 3, 3] => (3, 3, false),
            [3, 4] or [3, 4, 3] => (3, 4, false),
            [4, 4, 3] when dialect.HasOldMatrices => (4, 4, false),
            [4, 4] or [4, 4, 4] when dialect.IsCtf => (4, 4, true),
            [4, 5] or [4, 5, 4] when dialect.IsCtf => (4, 5, true),
            _ => throw BadDimensions(array, dialect.IsCtf ? "3 3, 3 4, 4 4 or 4 5" : "3 3 or 3 4"),
        };
        var rows = array.Numbers(height * width).Chunk(width).ToArray();
        if (hasAlpha && rows[..3].Any(row => row[3] != 0))
            throw node.Fault($"mixes alpha into the colours, {Lacked}", "remove that from its fourth column");
        if (hasAlpha && rows[3].Index().Any(cell => Math.Abs(cell.Item * scaleIn / scaleOut - (cell.Index == 3 ? 1 : 0)) > Rounding))
            node.Source.Note(LutSource.AlphaNote);
        var hasOffset = width > (hasAlpha ? 4 : 3);
        return new([.. rows[..3].SelectMany(row => row[..3].Select(gain => gain * scaleIn).Append(hasOffset ? row[^1] : 0))
            .Select(number => number / scaleOut)]);
    }

    private static LutOperation Inverse(ClfElement node, double scale)
    {
        node.Allow("Array");
        var array = node.Required("Array");
        var table = node.Name == "InverseLUT1D" ? Curve(node, array, scale) : Cube(node, array, scale);
        return table.Invert() ?? throw node.Fault("holds a table that flattens the colours, and so has no inverse");
    }

    private static LutOperation[] Lookup(ClfElement node, int version, double scaleIn, double scaleOut)
    {
        node.Allow("Array", "IndexMap");
        var array = node.Required("Array");
        var table = node.Name == "LUT1D" ? Curve(node, array, scaleOut) : Cube(node, array, scaleOut);
        if (node.Child("IndexMap") is not { } map)
            return [table];
        if (version >= 3)
            throw map.Fault("is not allowed since CLF 3", "use a Range node");
        if (map["dim"] != "2")
            throw map.Fault("is read only with two entries", "export the file as CLF 3");
        var ends = map.Parse(map.Text.Replace('@', ' '), 4);
        var last = Dimensions(array)[0] - 1.0;
        return Domain.Between(ends[0] / scaleIn, ends[2] / scaleIn).IsValid && ends[1] < ends[3]
            ? [RangeOperation.Map(ends[0] / scaleIn, ends[2] / scaleIn, ends[1] / last, ends[3] / last), table]
            : throw map.Fault("has entries that do not rise");
    }

    private static LutOperation Curve(ClfElement node, ClfElement array, double scale)
    {
        node.Choice("interpolation", "linear");
        var isHalfDomain = node.Choice("halfDomain", "true") is not null;
        var isRaw = node.Choice("rawHalfs", "true") is not null;
        if (Dimensions(array) is not [>= 2 and <= Table1D.MaxSize and var size, (1 or 3) and var channels])
            throw BadDimensions(array, $"n 1 or n 3, with n from 2 to the limit of {Table1D.MaxSize}");
        if (isHalfDomain && size != HalfTable.Size)
            throw array.Fault($"has {size} entries where halfDomain needs {HalfTable.Size}");
        var numbers = array.Parse(array.Text, size * channels, finiteOnly: !isHalfDomain);
        var values = new float[numbers.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (isRaw && !(double.IsInteger(numbers[i]) && numbers[i] is >= 0 and < HalfTable.Size))
                throw array.Fault("has an entry that is not the 16 bits of a half, as rawHalfs needs");
            var value = isRaw ? HalfTable.InputOf((int)numbers[i]) : numbers[i];
            values[i] = HalfTable.EntryOf(value / scale);
        }

        values = channels == 1 ? Entries.Triple(values) : values;
        return isHalfDomain ? new HalfTable(values) : new Table1D(values, Domain.Unit);
    }

    private static Table3D Cube(ClfElement node, ClfElement array, double scale)
    {
        var interpolation = node.Choice("interpolation", "trilinear", "tetrahedral");
        if (Dimensions(array) is not [>= 2 and <= Table3D.MaxSize and var size, var g, var b, 3] || g != size || b != size)
            throw BadDimensions(array, $"n n n 3, with equal sizes from 2 to the limit of {Table3D.MaxSize}");
        if (interpolation is null && node.Name == "LUT3D")
            node.Source.Note(NoInterpolation);
        var values = Array.ConvertAll(array.Numbers(3 * size * size * size), number => (float)(number / scale));
        return new(size, Entries.SwapAxes(values, size), Domain.Unit) { AlwaysTrilinear = interpolation == "trilinear" };
    }

    private static LutOperation Range(ClfElement node, int version, double scaleIn, double scaleOut)
    {
        node.Allow("minInValue", "maxInValue", "minOutValue", "maxOutValue");
        var clamps = node.Choice("style", "Clamp", "noClamp") != "noClamp";
        var (minIn, maxIn) = (Value("minInValue") / scaleIn, Value("maxInValue") / scaleIn);
        var (minOut, maxOut) = (Value("minOutValue") / scaleOut, Value("maxOutValue") / scaleOut);
        if (minIn is null != minOut is null || maxIn is null != maxOut is null)
            throw node.Fault("has an InValue with no OutValue, or the other way round");
        if (minIn is { } low && maxIn is { } high)
        {
            if (!(high - low > LeastSpan) || maxOut < minOut)
                throw node.Fault("has a minInValue or minOutValue that is not below its maximum");
            var range = RangeOperation.Map(low, high, minOut!.Value, maxOut!.Value);
            return clamps ? range : range.Scale;
        }

        if ((minIn ?? maxIn) is not { } end)
            return version < 3 ? MatrixOperation.Scale(1, 0) : throw node.Fault("is empty");
        if (!clamps)
            throw node.Fault("has style noClamp, which needs both a minimum and a maximum");
        if (Math.Abs(end - (minOut ?? maxOut)!.Value) > Rounding * Math.Max(1, Math.Abs(end)))
            throw node.Fault("has one end only, and its InValue and OutValue differ once scaled by their bit depths");
        return new RangeOperation(minIn ?? double.NegativeInfinity, maxIn ?? double.PositiveInfinity);

        double? Value(string name) => node.Child(name)?.Numbers(1)[0];
    }

    private static int[] Dimensions(ClfElement array) => Array.ConvertAll(
        (array["dim"] ?? "").Split(' ', 6, StringSplitOptions.RemoveEmptyEntries),
        word => int.TryParse(word, CultureInfo.InvariantCulture, out var size) ? size : -1);

    private static ColorPipeException BadDimensions(ClfElement array, string allowed) =>
        array.Fault($"has dim {Table.Quote(array["dim"] ?? "")} where it needs {allowed}");
}
