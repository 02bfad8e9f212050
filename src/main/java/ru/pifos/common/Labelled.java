package ru.pifos.common;

/** An enum that people see. Each constant has the message {@code Type.CONSTANT}, or {@code Outer.Type.CONSTANT}, in every language. */
public interface Labelled {

    String name();

    default String key() {
        String type = getClass().getName();
        return type.substring(type.lastIndexOf('.') + 1).replace('$', '.') + "." + name();
    }
}
