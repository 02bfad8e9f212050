package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import ru.pifos.support.Pifos;

/** One demo user's time in the browser. Closing it fails the test if any script broke meanwhile. */
final class Visit implements AutoCloseable {

    final Page page;
    private final List<String> errors = new ArrayList<>();

    Visit(String username) {
        this(username, "pifos-demo");
    }

    Visit(String username, String password) {
        this(Pifos.URL, username, password);
    }

    Visit(String url, String username, String password) {
        page = Chromium.get()
                .newContext(new Browser.NewContextOptions().setBaseURL(url).setViewportSize(1280, 800))
                .newPage();
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().contains("status of 40")) {
                errors.add(page.url() + ": " + message.text());
            }
        });
        page.navigate("/");
        page.fill("#username", username);
        page.fill("#password", password);
        press("Войти");
    }

    /** Presses the button or follows the link with exactly these words, in the page's main part. */
    void press(String words) {
        Locator main = page.locator("main");
        // A picker's answer moves what is under it, and a click on a moving button is lost.
        PlaywrightAssertions.assertThat(main.locator("[aria-busy]"))
                .hasCount(0, new LocatorAssertions.HasCountOptions().setTimeout(20_000));
        Locator.GetByRoleOptions named =
                new Locator.GetByRoleOptions().setName(words).setExact(true);
        main.getByRole(AriaRole.BUTTON, named)
                .or(main.getByRole(AriaRole.LINK, named))
                .first()
                .click();
        page.waitForLoadState();
    }

    /** Presses a button that asks first, agrees, and returns the question. */
    String pressAndConfirm(String words) {
        press(words);
        String question = page.locator("#confirm-text").innerText();
        page.waitForResponse(
                response -> response.request().isNavigationRequest() && response.status() == 200,
                () -> page.click("#confirm-yes"));
        page.locator("#confirm").waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.HIDDEN));
        page.waitForLoadState();
        return question.replace('\u00a0', ' ');
    }

    void type(String label, String text) {
        page.locator("main")
                .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
                .first()
                .fill(text);
    }

    /** Types into a picker and takes its first suggestion, by keyboard. */
    void pick(String label, String words) {
        type(label, words);
        page.locator(".choices:visible li").first().waitFor();
        page.keyboard().press("ArrowDown");
        page.keyboard().press("Enter");
    }

    void upload(String name, byte[] content) {
        page.navigate("/imports");
        page.setInputFiles("#file", new FilePayload(name, "application/octet-stream", content));
        page.waitForURL(Pattern.compile("/imports/\\d+"));
    }

    byte[] download(String words) throws IOException {
        return Files.readAllBytes(page.waitForDownload(() -> page.locator("main")
                        .getByText(words, new Locator.GetByTextOptions().setExact(true))
                        .first()
                        .click())
                .path());
    }

    /** Waits for the words to show in that part of the page. */
    void sees(String selector, String words) {
        PlaywrightAssertions.assertThat(page.locator(selector).first())
                .containsText(words, new LocatorAssertions.ContainsTextOptions().setTimeout(20_000));
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(errors).isEmpty();
    }
}
