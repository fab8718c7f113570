package io.stoker.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.stoker.kafka.StokerProcess;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The console in headless Chromium. Closing it fails the test if the page logged any error but a refused call. */
final class Tab implements AutoCloseable {
    private static Playwright playwright;
    private static Browser browser;

    final Page page;
    private final StokerProcess service;
    private final List<String> errors = new ArrayList<>();

    Tab(StokerProcess service) {
        this.service = service;
        page = browser().newPage(new Browser.NewPageOptions().setViewportSize(1366, 768));
        page.setDefaultTimeout(StokerProcess.PATIENCE.toMillis() / 2.0);
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                errors.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().matches("(blob:)?http://127\\.0\\.0\\.1:.*")) {
                errors.add("A request left the machine: " + request.url());
            }
        });
    }

    static void quit() {
        if (playwright != null) {
            playwright.close();
            playwright = null;
            browser = null;
        }
    }

    Tab open(String place) {
        page.navigate(service.uri("/").toString() + place);
        return this;
    }

    Tab signIn(String token) {
        page.getByLabel("API token").fill(token);
        button("Sign in with the token").click();
        return this;
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator link(String name) {
        return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name));
    }

    Locator card(String title) {
        return page.getByRole(
                AriaRole.REGION, new Page.GetByRoleOptions().setName(title).setExact(true));
    }

    /** A cell of the first line in a card's Gantt, by its column from 1. */
    Locator cell(String card, int column) {
        return card(card).locator(".gantt tbody tr").first().locator("td").nth(column - 1);
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(errors).isEmpty();
    }

    private static Browser browser() {
        if (browser == null) {
            Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                            .map(name -> Path.of(folder, name)))
                    .filter(Files::isExecutable)
                    .findFirst();
            if (chromium.isEmpty()) {
                assertThat(System.getenv("STOKER_REQUIRE_TOOLS"))
                        .as("Chromium is required, but is not on PATH")
                        .isNotEqualTo("true");
                System.err.println("Skipping a browser test: Chromium is not on PATH.");
            }
            assumeTrue(chromium.isPresent(), "Chromium is not on PATH.");
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(chromium.get())
                            .setArgs(List.of(
                                    "--disable-gpu",
                                    "--disable-quic",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--disable-sync")));
            PlaywrightAssertions.setDefaultAssertionTimeout(StokerProcess.PATIENCE.toMillis() / 2.0);
        }
        return browser;
    }
}
