package dev.cutfloor.benchmark;

import dev.cutfloor.console.Browser;
import dev.cutfloor.service.RunningService;

/** The time from opening the page to the first drawing of a plan with 2,000 patterns. */
final class LargePlanPage {
    private LargePlanPage() {}

    public static void main(String[] arguments) throws Exception {
        try (RunningService service = Figures.service();
                Browser browser = new Browser()) {
            ManyMachines.load(service, 10, 200);
            Thread.sleep(3000);
            for (int visit = 1; visit <= 3; visit++) {
                browser.driver.get("about:blank");
                long start = System.nanoTime();
                browser.driver.get(service.url() + "/#plan");
                browser.driver.executeAsyncScript(
                        "const look = () => document.querySelector('.patterns img')?.naturalWidth ? arguments[0]() : setTimeout(look, 10); look();");
                Figures.say(
                        "visit %d: %.2f s, with %d cards built and %s",
                        visit,
                        Figures.secondsSince(start),
                        browser.count(".patterns article"),
                        browser.find(".patterns > p").getDomProperty("textContent"));
            }
        }
    }
}
