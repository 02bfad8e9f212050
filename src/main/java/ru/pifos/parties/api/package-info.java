@NullMarked
package ru.pifos.parties.api;

import org.jspecify.annotations.NullMarked;
