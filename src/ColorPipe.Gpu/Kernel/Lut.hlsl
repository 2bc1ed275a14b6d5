// The LUT kernel: one invocation a pixel, over a band of rows with no padding.
// After a change, rebuild Lut.spv beside it:
//   glslangValidator -D -V -S comp -e main --target-env vulkan1.0 -o Lut.spv Lut.hlsl

#define GROUP 128 // KernelArguments.GroupPixels

#define HALF 1u
#define SINGLE 2u
#define BIG_ENDIAN 4u
#define ALPHA 8u

#define TRILINEAR 1u
#define DITHER 2u
#define MIRROR 4u

// Every pixel format is these few numbers, so one pipeline serves them all and no frame waits for a compiler.
struct Format
{
    uint4 firstBit; // Of each channel, in the band's first pixel. No sample straddles a word.
    uint pixelBits;
    uint mask;
    uint peak;
    uint flags;
};

struct Arguments
{
    Format source;
    Format destination;
    uint pixels;
    uint firstPixel;
    uint width;
    uint planes;    // Of the destination.
    uint planeBits; // From one of them to the next; 0 where there is only one.
    uint flags;
};

[[vk::push_constant]] ConstantBuffer<Arguments> band;
[[vk::binding(0)]] StructuredBuffer<uint> source;
[[vk::binding(1)]] RWStructuredBuffer<uint> destination;

// The shaper's least input and size, its greatest input, the same two for the cube, then the nodes of each.
// They are interpolated here: a sampler's 8-bit fractions would band a dark 16-bit ramp.
[[vk::binding(2)]] StructuredBuffer<float4> table;
#define HEADER 4

// A group's pixels are packed here and stored as whole words, so that no two invocations share a word of the destination.
groupshared uint words[4 * GROUP];

uint SwapBytes(uint word)
{
    return word << 24 | (word & 0xff00u) << 8 | (word >> 8 & 0xff00u) | word >> 24;
}

// Vulkan lets the built-in half conversions truncate and flush subnormals, so these two work on the bits.
float FromHalf(uint code)
{
    uint size = code & 0x7fffu;
    uint normal = (size << 13) + (size < 0x7c00u ? 0x38000000u : 0x70000000u);
    uint bits = size < 0x400u ? asuint(float(size) * 5.9604644775390625e-8) : normal;
    return asfloat(bits | (code & 0x8000u) << 16);
}

uint ToHalf(float value)
{
    uint size = asuint(value) & 0x7fffffffu;
    uint nearestEven = min((size - 0x38000000u + 0xfffu + (size >> 13 & 1u)) >> 13, 0x7c00u);
    uint code = size < 0x38800000u ? uint(asfloat(size) * 16777216.0 + 0.5) : size > 0x7f800000u ? 0x7e00u : nearestEven;
    return code | (asuint(value) >> 16 & 0x8000u);
}

// By the bits, since a driver may compile isnan() away.
float ZeroIfNaN(float value)
{
    return (asuint(value) & 0x7fffffffu) > 0x7f800000u ? 0.0 : value;
}

float Load(uint pixel, uint firstBit)
{
    uint bit = firstBit + pixel * band.source.pixelBits;
    uint word = source[bit >> 5];
    uint code = ((band.source.flags & BIG_ENDIAN) != 0 ? SwapBytes(word) : word) >> (bit & 31u) & band.source.mask;
    if ((band.source.flags & (HALF | SINGLE)) != 0)
        return (band.source.flags & HALF) != 0 ? FromHalf(code) : asfloat(code);
    return code >= band.source.peak ? 1.0 : float(code) / float(band.source.peak);
}

void Pack(uint lane, uint channel, uint firstBit, float value, float threshold)
{
    uint code = min(uint(saturate(ZeroIfNaN(value)) * float(band.destination.peak) + threshold), band.destination.peak);
    if ((band.destination.flags & (HALF | SINGLE)) != 0)
        code = (band.destination.flags & HALF) != 0 ? ToHalf(value) : asuint(value);
    uint bit = lane * band.destination.pixelBits + (band.planes > 1 ? channel * GROUP * band.destination.pixelBits : firstBit);
    InterlockedOr(words[bit >> 5], code << (bit & 31u));
}

// Splits an input into the cell that holds it and the fraction across that cell.
float3 Locate(float3 rgb, float4 leastAndSize, float3 most, out int3 cell)
{
    float3 least = leastAndSize.xyz;
    float3 number = float3(ZeroIfNaN(rgb.r), ZeroIfNaN(rgb.g), ZeroIfNaN(rgb.b));
    float3 inside = clamp(number, min(least, most), max(least, most));
    float3 position = saturate((inside - least) / (most - least)) * (leastAndSize.w - 1.0);
    cell = min(int3(position), int(leastAndSize.w) - 2);
    return position - float3(cell);
}

float3 Shape(float3 rgb)
{
    int3 node;
    float3 f = Locate(rgb, table[0], table[1].xyz, node);
    node += HEADER;
    float3 below = float3(table[node.r].r, table[node.g].g, table[node.b].b);
    float3 above = float3(table[node.r + 1].r, table[node.g + 1].g, table[node.b + 1].b);
    return lerp(below, above, f);
}

float3 Edge(int node, float fraction)
{
    return lerp(table[node].rgb, table[node + 1].rgb, fraction);
}

float3 Look(float3 rgb)
{
    int3 cell;
    float3 f = Locate(rgb, table[2], table[3].xyz, cell);
    int size = int(table[2].w);
    int3 s = int3(1, size, size * size);
    int node = HEADER + int(table[0].w) + cell.x + cell.y * s.y + cell.z * s.z;
    if ((band.flags & TRILINEAR) != 0)
    {
        float3 front = lerp(Edge(node, f.x), Edge(node + s.y, f.x), f.y);
        return lerp(front, lerp(Edge(node + s.z, f.x), Edge(node + s.z + s.y, f.x), f.y), f.z);
    }

    // The tetrahedron is the walk from the cell's origin along the axes in order of falling fraction.
    if (f.x < f.y) { f = f.yxz; s = s.yxz; }
    if (f.y < f.z) { f = f.xzy; s = s.xzy; }
    if (f.x < f.y) { f = f.yxz; s = s.yxz; }
    return (1.0 - f.x) * table[node].rgb + (f.x - f.y) * table[node + s.x].rgb
        + (f.y - f.z) * table[node + s.x + s.y].rgb + f.z * table[node + s.x + s.y + s.z].rgb;
}

// The CPU engine's dither: a lattice with its energy at fine scales, a little under one code wide so that whole codes keep.
float Threshold(uint x, uint y)
{
    return 0.5 + 31.0 / 32.0 * ((float((49u * x + 37u * y) & 63u) + 0.5) / 64.0 - 0.5);
}

[numthreads(GROUP, 1, 1)]
void main(uint3 groupId : SV_GroupID, uint lane : SV_GroupIndex)
{
    for (uint i = 0; i < 4; i++)
        words[i * GROUP + lane] = 0;
    GroupMemoryBarrierWithGroupSync();

    uint pixel = groupId.x * GROUP + lane;
    if (pixel < band.pixels)
    {
        uint y = (band.firstPixel + pixel) / band.width;
        uint x = band.firstPixel + pixel - y * band.width;
        if ((band.flags & MIRROR) != 0)
            pixel += band.width - 1 - 2 * x;
        uint4 from = band.source.firstBit;
        float3 rgb = float3(Load(pixel, from.r), Load(pixel, from.g), Load(pixel, from.b));
        if (table[0].w != 0.0)
            rgb = Shape(rgb);
        if (table[2].w != 0.0)
            rgb = Look(rgb);

        uint4 to = band.destination.firstBit;
        float threshold = (band.flags & DITHER) != 0 ? Threshold(x, y) : 0.5;
        Pack(lane, 0, to.r, rgb.r, threshold);
        Pack(lane, 1, to.g, rgb.g, threshold);
        Pack(lane, 2, to.b, rgb.b, threshold);
        if ((band.destination.flags & ALPHA) != 0)
            Pack(lane, 3, to.a, (band.source.flags & ALPHA) != 0 ? Load(pixel, from.a) : 1.0, 0.5);
    }

    GroupMemoryBarrierWithGroupSync();
    uint planeWords = GROUP / 32 * band.destination.pixelBits;
    for (uint w = lane; w < planeWords * band.planes; w += GROUP)
    {
        uint plane = w / planeWords;
        uint address = plane * (band.planeBits / 32) + groupId.x * planeWords + w - plane * planeWords;
        destination[address] = (band.destination.flags & BIG_ENDIAN) != 0 ? SwapBytes(words[w]) : words[w];
    }
}
