@NullMarked
package ru.pifos.disclosure.api;

import org.jspecify.annotations.NullMarked;
