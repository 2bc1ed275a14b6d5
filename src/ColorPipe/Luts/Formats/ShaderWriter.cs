namespace ColorPipe;

internal enum ShaderLanguage
{
    Hlsl,
    Glsl,
}

/// <summary>
/// One file that is both a shader function and, with COLORPIPE_TABLE defined, a C array of the table that it reads.
/// The table cannot be a constant in the shader: Direct3D 11 allows 4096 of those, fewer than the nodes of a 17³ cube.
/// </summary>
internal static class ShaderWriter
{
    public static void Write(ShapedCube tables, ShaderLanguage language, TextWriter writer)
    {
        var shaperNodes = tables.Shaper?.Size ?? 0;
        var nodes = shaperNodes + (tables.Cube?.Values.Length ?? 0) / 3;
        var code = Functions(tables, shaperNodes);
        writer.Write(FormattableString.Invariant($$"""
            // A LUT as a function in {{(language == ShaderLanguage.Hlsl ? "HLSL" : "GLSL 4.30")}}. ColorPipe shader, version 1.
            // In the shader: include this file and call colorpipe_apply(rgb).
            // In the host: define COLORPIPE_TABLE and include it from C or C++, or read the rows at its end. Upload those
            // {{nodes}} nodes of four floats to the buffer below. To keep them elsewhere, define COLORPIPE_NODE(i).
            #ifndef COLORPIPE_TABLE

            {{(language == ShaderLanguage.Hlsl ? HlslBuffer + code : GlslBuffer + ToGlsl(code))}}
            #else
            static const float colorpipe_table[{{nodes}} * 4] = {

            """).ReplaceLineEndings("\n"));
        WriteRows(tables.Shaper is null ? [] : tables.Shaper.Values, writer);
        WriteRows(tables.Cube is null ? [] : tables.Cube.Values, writer);
        writer.Write("};\n#endif\n");
    }

    private const string HlslBuffer = """
        #ifndef COLORPIPE_NODE
        #ifndef COLORPIPE_REGISTER
        #define COLORPIPE_REGISTER t0
        #endif
        StructuredBuffer<float4> colorpipe_table : register(COLORPIPE_REGISTER);
        #define COLORPIPE_NODE(i) colorpipe_table[i].rgb
        #endif

        """;

    private const string GlslBuffer = """
        #ifndef COLORPIPE_NODE
        #ifndef COLORPIPE_BINDING
        #define COLORPIPE_BINDING 0
        #endif
        layout(std430, binding = COLORPIPE_BINDING) readonly buffer ColorPipeTable { vec4 colorpipe_table[]; };
        #define COLORPIPE_NODE(i) colorpipe_table[i].rgb
        #endif

        """;

    private static string Functions(ShapedCube tables, int shaperNodes) => $$"""

        // The place in a table, from 0 to 1. NaN counts as 0; it is found by its bits, which no optimiser removes.
        float3 colorpipe_place(float3 rgb, float3 least, float3 most)
        {
            for (int c = 0; c < 3; c++)
                rgb[c] = (asuint(rgb[c]) & 0x7fffffffu) > 0x7f800000u ? 0.0 : rgb[c];
            return clamp((clamp(rgb, min(least, most), max(least, most)) - least) / (most - least), 0.0, 1.0);
        }

        float3 colorpipe_apply(float3 rgb)
        {
        {{Shaper(tables.Shaper)}}{{Cube(tables.Cube, shaperNodes)}}    return rgb;
        }

        """;

    private static string Shaper(Table1D? shaper) => shaper is null ? "" : FormattableString.Invariant($$"""
            // A curve per channel.
            float3 along = {{Place(shaper.Domain, shaper.Size)}};
            int3 below = min(int3(along), {{shaper.Size - 2}});
            along -= float3(below);
            rgb.r = lerp(COLORPIPE_NODE(below.r).r, COLORPIPE_NODE(below.r + 1).r, along.r);
            rgb.g = lerp(COLORPIPE_NODE(below.g).g, COLORPIPE_NODE(below.g + 1).g, along.g);
            rgb.b = lerp(COLORPIPE_NODE(below.b).b, COLORPIPE_NODE(below.b + 1).b, along.b);

        """);

    private static string Cube(Table3D? cube, int firstNode) => cube is null ? "" : FormattableString.Invariant($$"""
            // Tetrahedral: from the cell's origin along the axes, in order of falling fraction. Red runs fastest.
            float3 f = {{Place(cube.Domain, cube.Size)}};
            int3 cell = min(int3(f), {{cube.Size - 2}});
            f -= float3(cell);
            int3 s = int3(1, {{cube.Size}}, {{cube.Size * cube.Size}});
            int node = {{firstNode}} + cell.x * s.x + cell.y * s.y + cell.z * s.z;
            if (f.x < f.y) { f = f.yxz; s = s.yxz; }
            if (f.y < f.z) { f = f.xzy; s = s.xzy; }
            if (f.x < f.y) { f = f.yxz; s = s.yxz; }
            rgb = (1.0 - f.x) * COLORPIPE_NODE(node) + (f.x - f.y) * COLORPIPE_NODE(node + s.x)
                + (f.y - f.z) * COLORPIPE_NODE(node + s.x + s.y) + f.z * COLORPIPE_NODE(node + s.x + s.y + s.z);

        """);

    private static string Place(Domain domain, int size) =>
        $"colorpipe_place(rgb, {Triple(domain.Min)}, {Triple(domain.Max)}) * {Literal(size - 1)}";

    private static string Triple(Rgb value) =>
        $"float3({Literal((float)value.R)}, {Literal((float)value.G)}, {Literal((float)value.B)})";

    private static string Literal(float value)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
    }

    private static string ToGlsl(string hlsl) =>
        hlsl.Replace("float3", "vec3").Replace("int3", "ivec3").Replace("lerp", "mix").Replace("asuint", "floatBitsToUint");

    private static void WriteRows(ReadOnlySpan<float> values, TextWriter writer)
    {
        for (var i = 0; i < values.Length; i += 3)
            writer.Write($"{Literal(values[i])}f, {Literal(values[i + 1])}f, {Literal(values[i + 2])}f, 0,\n");
    }
}
