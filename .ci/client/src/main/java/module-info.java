module example {
    requires org.rootbound.instances;
}
