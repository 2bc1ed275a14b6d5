using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace ColorPipe.Trials;

/// <summary>
/// The pages and their calls, on a bare Kestrel: no setting in the environment can change where it listens. Codes and the secret
/// come in a header and never in a cookie, so another site that is open on a phone cannot use them.
/// </summary>
internal sealed class VotingServer : IHttpApplication<HttpContext>, IDisposable
{
    private const int MostBytes = 128 << 10, MostConnections = 4 * PlanSpec.MostViewers;

    private static readonly Dictionary<string, (string File, string Type)> Pages = new()
    {
        ["/"] = ("vote.html", "text/html"),
        ["/operator"] = ("operator.html", "text/html"),
        ["/page.css"] = ("page.css", "text/css"),
        ["/page.js"] = ("page.js", "text/javascript"),
        ["/vote.js"] = ("vote.js", "text/javascript"),
        ["/operator.js"] = ("operator.js", "text/javascript"),
    };

    private readonly KestrelServer _server;
    private readonly Booth _booth;
    private readonly Desk _desk;
    private readonly IReadOnlyList<ViewerCode> _codes;
    private readonly string _secret;

    public VotingServer(IPEndPoint endPoint, Booth booth, Desk desk, IReadOnlyList<ViewerCode> codes, string secret)
    {
        _booth = booth;
        _desk = desk;
        _codes = codes;
        _secret = secret;
        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            Limits = { MaxRequestBodySize = MostBytes, MaxConcurrentConnections = MostConnections },
        };
        ListenOptions? listener = null;
        options.Listen(endPoint, made => listener = made);
        var logs = NullLoggerFactory.Instance;
        _server =
            new(Options.Create(options), new SocketTransportFactory(Options.Create(new SocketTransportOptions()), logs), logs);
        try
        {
            _server.StartAsync(this, default).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            _server.Dispose();
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new ColorPipeException(
                $"the pages cannot be served on {endPoint} ({cause}); "
                + $"change {TrialSettings.Port} or {TrialSettings.Address}.", error);
        }

        Port = listener!.IPEndPoint!.Port;
    }

    public int Port { get; }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    public async Task ProcessRequestAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'; form-action 'none'";
        try
        {
            if (await Answer(context.Request, context.Response) is { } status)
                context.Response.StatusCode = (int)status;
        }
        catch (JsonException)
        {
            context.Response.StatusCode = (int)HttpStatusCode.BadRequest;
        }
    }

    /// <summary>Lets the votes in hand be acknowledged.</summary>
    public void Dispose()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        _server.StopAsync(patience.Token).GetAwaiter().GetResult();
        _server.Dispose();
    }

    private static bool Matches(string given, string expected) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes($"Bearer {expected}"));

    private static ValueTask<T?> Body<T>(HttpRequest request) =>
        JsonSerializer.DeserializeAsync<T>(request.Body, JsonSerializerOptions.Web);

    private static async Task<HttpStatusCode?> Send(HttpResponse response, string type, string text)
    {
        response.ContentType = $"{type}; charset=utf-8";
        await response.WriteAsync(text);
        return null;
    }

    private static Task<HttpStatusCode?> Send(HttpResponse response, object view) =>
        Send(response, "application/json", JsonSerializer.Serialize(view, JsonSerializerOptions.Web));

    /// <summary>Null where the response has been written.</summary>
    private async Task<HttpStatusCode?> Answer(HttpRequest request, HttpResponse response)
    {
        var path = request.Path.Value ?? "";
        var key = request.Headers.Authorization.ToString();
        var viewer = _codes.FirstOrDefault(code => Matches(key, code.Code))?.Viewer;
        return (request.Method, path) switch
        {
            ("GET", _) when Pages.TryGetValue(path, out var page) => await Send(response, page.Type, Embedded.Text(page.File)),
            (_, "/booth") when viewer is null => HttpStatusCode.Unauthorized,
            ("GET", "/booth") =>
                await Send(response, await _booth.View(viewer!, request.Query["after"], request.HttpContext.RequestAborted)),
            ("POST", "/booth") => await _booth.Cast(viewer!, await Body<Ballot>(request)),
            (_, "/desk") when !Matches(key, _secret) => HttpStatusCode.Unauthorized,
            ("GET", "/desk") => await Send(response, _desk.View()),
            ("POST", "/desk") => _desk.Obey(await Body<Order>(request)) ? HttpStatusCode.OK : HttpStatusCode.BadRequest,
            _ => HttpStatusCode.NotFound,
        };
    }
}
