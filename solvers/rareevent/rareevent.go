package rareevent
