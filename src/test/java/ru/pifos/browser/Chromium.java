package ru.pifos.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import ru.pifos.support.Programs;

/** The tests' browser: the Chromium on PATH, or else Playwright's own. With neither they are skipped, but never in CI. */
final class Chromium {

    /** The headless shell comes first: it draws no window of its own, and so takes far less time. */
    private static final List<String> NAMES =
            List.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");

    /** Playwright serves one thread. */
    private static final ThreadLocal<Browser> BROWSER = new ThreadLocal<>();

    private static RuntimeException failure;

    private Chromium() {}

    static synchronized Browser get() {
        if (BROWSER.get() == null && failure == null) {
            launch();
        }
        if (failure != null && System.getenv("CI") != null) {
            throw failure;
        }
        Assumptions.assumeTrue(failure == null, "No browser could be started");
        return BROWSER.get();
    }

    private static void launch() {
        Optional<Path> onPath =
                NAMES.stream().flatMap(name -> Programs.onPath(name).stream()).findFirst();
        try {
            Playwright playwright = Playwright.create(new Playwright.CreateOptions()
                    .setEnv(onPath.isPresent() ? Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1") : Map.of()));
            BrowserType.LaunchOptions options = new BrowserType.LaunchOptions()
                    .setArgs(List.of(
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync",
                            "--disable-quic",
                            "--disable-gpu",
                            "--disable-software-rasterizer"));
            onPath.ifPresent(options::setExecutablePath);
            BROWSER.set(playwright.chromium().launch(options));
        } catch (RuntimeException e) {
            failure = new PlaywrightException(
                    "Chromium is not on PATH or does not start, and Playwright's own could not be had", e);
            System.err.println(
                    "\nBROWSER TESTS CANNOT RUN: " + failure.getMessage() + ". Install Chromium to run them.\n");
        }
    }
}
