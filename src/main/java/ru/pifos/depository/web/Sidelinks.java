package ru.pifos.depository.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.dealing.Deliveries;
import ru.pifos.depository.Attachments;
import ru.pifos.depository.Confirmations;
import ru.pifos.depository.ConsentRequest;
import ru.pifos.depository.ConsentRequests;
import ru.pifos.depository.Operation;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Day;
import ru.pifos.payments.Batches;
import ru.pifos.platform.FramePart;

/** Adds to another feature's page what the depository has to do with its subject: documents, consent, confirmation. */
@Component
class Sidelinks implements FramePart {
    private static final Pattern ONE = Pattern.compile("/funds/[^/]+/(.+)/(\\d{1,18})");

    private final Attachments attachments;
    private final ConsentRequests consents;
    private final Confirmations confirmations;

    Sidelinks(Attachments attachments, ConsentRequests consents, Confirmations confirmations) {
        this.attachments = attachments;
        this.consents = consents;
        this.confirmations = confirmations;
    }

    record Sidelink(Text text, String address, @Nullable Labelled status) {}

    @Override
    public void addTo(Map<String, Object> model) {
        if (!(model.get("fund") instanceof Fund fund) || !Actor.current().sees(fund.code())) {
            return;
        }
        List<Sidelink> links = new ArrayList<>();
        Matcher one = ONE.matcher(String.valueOf(model.get("path")));
        if (one.matches()) {
            long id = Long.parseLong(one.group(2));
            Operation.listedAt(one.group(1))
                    .ifPresent(operation -> links.add(new Sidelink(
                            Text.of(
                                    "attachment.count",
                                    attachments.of(fund, operation, id).size()),
                            fund.page() + "/documents/" + operation + "/" + id,
                            null)));
        }
        Optional<ConsentRequest> consent = model.get("batch") instanceof Batches.Batch batch
                ? consents.latest(
                        fund, ConsentRequest.Deal.PAYMENTS, batch.request().subject())
                : model.get("item") instanceof Deliveries.Item item
                        ? consents.latest(
                                fund,
                                ConsentRequest.Deal.APPLICATION,
                                item.delivery().application())
                        : Optional.empty();
        consent.ifPresent(
                request -> links.add(new Sidelink(Text.of("consent.link"), request.page(), request.status())));
        if (model.get("comparison") != null && model.get("day") instanceof Day day) {
            links.add(new Sidelink(
                    Text.of("grid.confirmations"),
                    fund.page() + "/confirmations/" + day.date(),
                    confirmations
                            .of(fund, day.date())
                            .map(Confirmations.Confirmation::status)
                            .orElse(null)));
        }
        model.put("sidelinks", links);
    }
}
