package ru.pifos.access.web;

import java.util.Map;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.platform.FramePart;

/** Gives every page its user, as {@code me}. */
@Component
class SignedInUser implements FramePart {

    @Override
    public void addTo(Map<String, Object> model) {
        Actor.signedIn().ifPresent(actor -> model.put("me", actor));
    }
}
