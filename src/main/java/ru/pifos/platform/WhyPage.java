package ru.pifos.platform;

import java.util.List;
import org.springframework.ui.Model;
import ru.pifos.common.Working;

/** The "Why?" page, which also opens as a dialog over the page that links to it. */
public final class WhyPage {

    private WhyPage() {}

    public static String of(Model model, List<Working> workings) {
        model.addAttribute("workings", workings);
        return "why";
    }
}
