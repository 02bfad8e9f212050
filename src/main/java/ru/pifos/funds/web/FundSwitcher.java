package ru.pifos.funds.web;

import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.funds.Funds;
import ru.pifos.platform.FramePart;

/** The funds that the frame offers to switch to. */
@Component
class FundSwitcher implements FramePart {
    private final Funds funds;

    FundSwitcher(Funds funds) {
        this.funds = funds;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        model.put("fundNames", Actor.signedIn().filter(Actor::isReader).isPresent() ? funds.names() : List.of());
    }
}
