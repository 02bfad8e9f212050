package ru.pifos.funds.web;

import java.util.Map;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.platform.FramePart;

/** The names that the page of a fund's first day needs, to show its approver the accounts and appointments that one person entered. */
@Component
class OpeningSetUp implements FramePart {
    private final Parties parties;

    OpeningSetUp(Parties parties) {
        this.parties = parties;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        if (model.get("fund") instanceof Fund fund
                && fund.isOpening()
                && fund.partOf(String.valueOf(model.get("path"))).equals("days")) {
            model.put("setUpParties", parties.byCodes(fund.parties()));
        }
    }
}
