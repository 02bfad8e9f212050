-- One party can be tied to the manager in two ways from the same day.
update affiliates set key = key || ' ' || tie;
