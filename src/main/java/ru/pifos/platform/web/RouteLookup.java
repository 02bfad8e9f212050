package ru.pifos.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Looks for a request's route once, though both {@link TurnFilter} and the dispatcher ask. Spring tries hundreds of patterns each time. */
@Component
class RouteLookup implements WebMvcRegistrations {

    @Override
    public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
        return new RequestMappingHandlerMapping() {
            @Override
            protected @Nullable HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request)
                    throws Exception {
                String attribute = RouteLookup.class.getName() + path;
                if (request.getAttribute(attribute) instanceof HandlerMethod found) {
                    return found;
                }
                HandlerMethod route = super.lookupHandlerMethod(path, request);
                request.setAttribute(attribute, route);
                return route;
            }
        };
    }
}
