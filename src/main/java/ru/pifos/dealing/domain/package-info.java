@NullMarked
package ru.pifos.dealing.domain;

import org.jspecify.annotations.NullMarked;
