package ru.pifos.platform.web;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Form;
import ru.pifos.platform.Problems;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Wording;

@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {

    private final Frame frame;
    private final Vocabulary vocabulary;

    WebConfiguration(Frame frame, Vocabulary vocabulary) {
        this.frame = frame;
        this.vocabulary = vocabulary;
    }

    /** Pages are Russian until the user says otherwise, whatever the browser's own language. The API follows its header. */
    @Bean
    static LocaleResolver localeResolver() {
        CookieLocaleResolver resolver = new CookieLocaleResolver("lang");
        resolver.setCookieMaxAge(Duration.ofDays(365));
        resolver.setRejectInvalidCookies(false);
        resolver.setDefaultLocaleFunction(
                request -> Problems.isApi(request) ? Problems.language(request) : Wording.RUSSIAN);
        return resolver;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        LocaleChangeInterceptor language = new LocaleChangeInterceptor();
        language.setParamName("lang");
        language.setIgnoreInvalidLocale(true);
        // On a POST, asking for a parameter would consume an import's body.
        language.setHttpMethods("GET");
        registry.addInterceptor(language);
        registry.addInterceptor(frame);
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(
                String.class, LocalDate.class, text -> Spelling.date(text).orElseThrow(IllegalArgumentException::new));
    }

    /** A controller method that takes a {@link Form} gets the request's parameters, and its page gets {@code form}. */
    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.getParameterType() == Form.class;
            }

            @Override
            public Form resolveArgument(
                    MethodParameter parameter,
                    @Nullable ModelAndViewContainer page,
                    NativeWebRequest request,
                    @Nullable WebDataBinderFactory binders) {
                Form form = new Form(vocabulary, request.getParameterMap());
                Objects.requireNonNull(page).addAttribute("form", form);
                return form;
            }
        });
    }
}
