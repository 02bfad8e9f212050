package ru.pifos.platform;

import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;

/** The one-line message that a page shows after an action has led to it. */
public final class Notices {

    private Notices() {}

    /** Goes to the page, saying what was done. */
    public static String done(RedirectAttributes redirect, String address, String key, Object... arguments) {
        redirect.addFlashAttribute("notice", Text.of(key, arguments));
        return "redirect:" + address;
    }

    /** Runs a button's action and goes to the page, saying either that it was done or why it was refused. */
    public static String attempt(RedirectAttributes redirect, String address, Text done, Runnable action) {
        try {
            action.run();
            redirect.addFlashAttribute("notice", done);
        } catch (Refusal refusal) {
            redirect.addFlashAttribute(
                    "refused", refusal.reasons().stream().map(Reason::sentence).toList());
        }
        return "redirect:" + address;
    }
}
