using System.Runtime.InteropServices;
using SDL;
using Silk.NET.Vulkan;
using static SDL.SDL3;

namespace ColorPipe.Playback;

/// <summary>An SDL window and its events. It belongs to the thread that opens it.</summary>
internal sealed unsafe class Window : IDisposable
{
    private readonly PlayerOptions _options;
    private Size _picture;

    public Window(Size picture, PlayerOptions options, bool forVulkan)
    {
        _picture = picture;
        _options = options;

        // Ctrl-C stays the program's own, and a projector keeps its picture while its operator works on another display.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");

        // With no session to look in, Wayland's library prints an error of its own. SDL_VIDEO_DRIVER overrides this.
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR") is null)
            SDL_SetHint(SDL_HINT_VIDEO_DRIVER, "x11,kmsdrm");
        if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
            throw NoDisplay();
        try
        {
            if (SDL_GetCurrentVideoDriver() is "offscreen" or "dummy")
                throw NoDisplay();
            var display = Display(options.Display);

            // A playout machine may have no window manager to enlarge the window, so it opens at the display's size.
            SDL_Rect room;
            Check(options.FullScreen ? SDL_GetDisplayBounds(display, &room) : SDL_GetDisplayUsableBounds(display, &room));
            var size = options.FullScreen ? new(room.w, room.h) : Fit(picture, new(room.w, room.h), enlarge: false).Size;
            var flags = SDL_WindowFlags.SDL_WINDOW_RESIZABLE | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY
                | SDL_WindowFlags.SDL_WINDOW_HIDDEN;
            Handle = SDL_CreateWindow(
                "ColorPipe", size.Width, size.Height, flags | (forVulkan ? SDL_WindowFlags.SDL_WINDOW_VULKAN : 0));
            Check(Handle is not null);
            SDL_SetWindowPosition(Handle, room.x + (room.w - size.Width) / 2, room.y + (room.h - size.Height) / 2);
            SetFullScreen(options.FullScreen);
            SDL_ShowWindow(Handle);
            SDL_SyncWindow(Handle);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SDL_Window* Handle { get; }

    public bool NeedsRepaint { get; set; }

    public string Title { set => SDL_SetWindowTitle(Handle, value); }

    public Size Pixels
    {
        get
        {
            int width, height;
            Check(SDL_GetWindowSizeInPixels(Handle, &width, &height));
            return new(width, height);
        }
    }

    public static void Check(bool succeeded)
    {
        if (!succeeded)
            throw new ColorPipeException($"the window failed ({SDL_GetError()}); try the other engine, or play headless.");
    }

    public static List<string> VulkanExtensions()
    {
        uint count;
        var names = SDL_Vulkan_GetInstanceExtensions(&count);
        Check(names is not null);
        return [.. Enumerable.Range(0, (int)count).Select(i => Marshal.PtrToStringUTF8((nint)names[i])!)];
    }

    /// <summary>The middle of the room, at the picture's own shape.</summary>
    public static Rectangle Fit(Size picture, Size room, bool enlarge)
    {
        var scale = Math.Min((double)room.Width / picture.Width, (double)room.Height / picture.Height);
        scale = enlarge ? scale : Math.Min(scale, 1);
        var size = new Size(
            Math.Max(1, (int)Math.Round(scale * picture.Width)), Math.Max(1, (int)Math.Round(scale * picture.Height)));
        return new(new((room.Width - size.Width) / 2, (room.Height - size.Height) / 2), size);
    }

    /// <summary>Where the picture that is about to be shown goes. Drags of the mouse are measured against it.</summary>
    public Rectangle Place(Size picture, Size surface) => Fit(_picture = picture, surface, !_options.ActualSize);

    public SurfaceKHR CreateSurface(Instance instance)
    {
        SurfaceKHR surface;
        Check(SDL_Vulkan_CreateSurface(Handle, (VkInstance_T*)instance.Handle, null, (VkSurfaceKHR_T**)&surface));
        return surface;
    }

    public void Poll(Player player)
    {
        SDL_Event next;
        while (SDL_PollEvent(&next))
        {
            switch (next.Type)
            {
                case SDL_EventType.SDL_EVENT_QUIT:
                case SDL_EventType.SDL_EVENT_KEY_DOWN when next.key.key is SDL_Keycode.SDLK_Q or SDL_Keycode.SDLK_ESCAPE:
                    player.Stop();
                    break;
                case SDL_EventType.SDL_EVENT_WINDOW_EXPOSED or SDL_EventType.SDL_EVENT_WINDOW_PIXEL_SIZE_CHANGED:
                    NeedsRepaint = true;
                    break;
                case var _ when _options.LockKeys:
                    break;
                case SDL_EventType.SDL_EVENT_KEY_DOWN when next.key.key == SDL_Keycode.SDLK_F && !next.key.repeat:
                    SetFullScreen(!SDL_GetWindowFlags(Handle).HasFlag(SDL_WindowFlags.SDL_WINDOW_FULLSCREEN));
                    break;
                case SDL_EventType.SDL_EVENT_KEY_DOWN:
                    Keys.Press(player, next.key.key, next.key.repeat);
                    break;
                case SDL_EventType.SDL_EVENT_MOUSE_MOTION when next.motion.state.HasFlag(SDL_MouseButtonFlags.SDL_BUTTON_LMASK):
                    var place = Place(_picture, Pixels);
                    player.Divider = (next.motion.x * SDL_GetWindowPixelDensity(Handle) - place.Left) / place.Width;
                    break;
            }
        }
    }

    public void Dispose()
    {
        if (Handle is not null)
            SDL_DestroyWindow(Handle);
        SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);
    }

    private static ColorPipeException NoDisplay() =>
        new($"there is no display to open a window on; run it on a desktop, or use {PlaybackSettings.Headless}.");

    private static SDL_DisplayID Display(int index)
    {
        using var displays = SDL_GetDisplays() ?? throw NoDisplay();
        return index >= 0 && index < displays.Count
            ? displays[index]
            : throw new ColorPipeException($"there is no display {index}; choose from 0 to {displays.Count - 1}.");
    }

    private void SetFullScreen(bool full)
    {
        SDL_SetWindowFullscreen(Handle, full);
        _ = full ? SDL_HideCursor() : SDL_ShowCursor();
    }
}
