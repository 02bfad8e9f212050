package ru.pifos.funds;

import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import ru.pifos.access.Actor;
import ru.pifos.platform.Grid;
import ru.pifos.tables.ImportKind;

/** The page of one of a fund's lists, with the buttons that add to it. */
public final class FundLists {

    private FundLists() {}

    /** The query may use {@code :fund}. The page explains itself with the message {@code grid.NAME.about}. */
    public static String show(Model model, Fund fund, Grid grid, ImportKind... entered) {
        model.addAttribute("fund", fund)
                .addAttribute("grid", grid.with("fund", fund.id()))
                .addAttribute("entered", entered);
        return "funds/list";
    }

    /** The address of a row's own form, for a user who may correct it. */
    public static @Nullable String correction(@Nullable Fund fund, ImportKind kind) {
        return Actor.current().isOperator()
                ? (fund == null ? "" : fund.page()) + "/enter/" + kind.path() + "?row={id}"
                : null;
    }
}
