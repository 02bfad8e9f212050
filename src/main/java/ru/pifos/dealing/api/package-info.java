@NullMarked
package ru.pifos.dealing.api;

import org.jspecify.annotations.NullMarked;
