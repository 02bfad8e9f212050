@NullMarked
package ru.pifos.termination.api;

import org.jspecify.annotations.NullMarked;
